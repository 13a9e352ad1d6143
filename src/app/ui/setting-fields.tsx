import type { SettingSpec, Settings, SettingValue } from '../../methods/settings.ts';
import { NumberField, Select, Switch } from './fields.tsx';

interface SettingFieldsProps {
  specs: Readonly<Record<string, SettingSpec>>;
  /** A setting that is left out shows its default. */
  values: Settings;
  onChange: (values: Settings) => void;
}

/** A control for each setting that a method describes. */
export function SettingFields({ specs, values, onChange }: SettingFieldsProps) {
  const fields = Object.entries(specs).map(([name, spec]) => {
    const value = values[name] ?? spec.default;
    const shared = { label: spec.label, onChange: (next: SettingValue) => onChange({ ...values, [name]: next }) };
    if (spec.kind === 'switch') return <Switch key={name} {...shared} value={value as boolean} />;
    if (spec.kind === 'number') {
      return <NumberField key={name} {...shared} value={value as number} min={spec.min} max={spec.max} />;
    }
    const choices = spec.choices.map((choice) => [choice, choice] as const);
    return <Select key={name} {...shared} value={value as string} choices={choices} />;
  });
  return <>{fields}</>;
}
