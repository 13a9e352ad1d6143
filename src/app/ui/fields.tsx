// Labelled controls. Each shows `value` and reports a valid new one through `onChange`.
import { useId, useLayoutEffect, useState } from 'preact/hooks';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

interface ChoiceProps<Value extends string> extends FieldProps<Value> {
  /** Each value, with the words shown for it. */
  choices: readonly (readonly [Value, string])[];
}

interface RangeProps extends FieldProps<number> {
  min: number;
  max: number;
  step?: number;
}

export function Select<Value extends string>({ label, value, choices, onChange }: ChoiceProps<Value>) {
  const id = useId();
  return (
    <div class="field">
      <label class="field-label" for={id}>
        {label}
      </label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {choices.map(([choice, words]) => (
          <option key={choice} value={choice}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A few choices side by side. Its label is for screen readers unless `showLabel` is set. */
export function Segmented<Value extends string>(props: ChoiceProps<Value> & { showLabel?: boolean }) {
  const { label, value, choices, onChange, showLabel } = props;
  const name = useId();
  const group = (
    <fieldset class="segmented" aria-label={label}>
      {choices.map(([choice, words]) => (
        <label key={choice} class="choice">
          <input type="radio" name={name} checked={choice === value} onChange={() => onChange(choice)} />
          {words}
        </label>
      ))}
    </fieldset>
  );
  if (!showLabel) return group;
  return (
    <div class="field">
      <span class="field-label" aria-hidden="true">
        {label}
      </span>
      {group}
    </div>
  );
}

export function Switch({ label, value, onChange }: FieldProps<boolean>) {
  return (
    <label class="switch">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

export function Slider(props: RangeProps & { format?: (value: number) => string }) {
  const { label, value, min, max, step = 1, format = String, onChange } = props;
  const id = useId();
  return (
    <div class="field">
      <div class="field-label">
        <label for={id}>{label}</label>
        <span class="numeric">{format(value)}</span>
      </div>
      <input
        id={id}
        type="range"
        {...{ min, max, step, value }}
        aria-valuetext={format(value)}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

export function NumberField({ label, value, min, max, step, onChange }: RangeProps) {
  const id = useId();
  /**
   * What is being typed, which no render may overwrite. What was refused stays too, with its error, until it is mended
   * or the value or its limits change.
   */
  const [draft, setDraft] = useState<{ text: string; wasRefused: boolean; isValid: boolean }>();
  useLayoutEffect(() => setDraft(undefined), [value, min, max]);
  const isValid = ({ valueAsNumber }: HTMLInputElement) => valueAsNumber >= min && valueAsNumber <= max;
  const commit = (input: HTMLInputElement) => {
    setDraft(isValid(input) ? undefined : { text: input.value, wasRefused: true, isValid: false });
    if (isValid(input)) onChange(input.valueAsNumber);
  };
  const retype = (input: HTMLInputElement) =>
    setDraft({ text: input.value, wasRefused: draft?.wasRefused ?? false, isValid: isValid(input) });
  return (
    <div class="field">
      <label class="field-label" for={id}>
        {label}
      </label>
      <input
        id={id}
        type="number"
        {...{ min, max }}
        value={draft?.text ?? value}
        step={step ?? 'any'}
        onInput={(event) => retype(event.currentTarget)}
        onChange={(event) => commit(event.currentTarget)}
      />
      {draft?.wasRefused && !draft.isValid && (
        <span class="small danger" role="alert">
          Enter a number from {min} to {max}.
        </span>
      )}
    </div>
  );
}
