// Opens a reference. Whatever its file leaves in doubt is said, and gets a field, as it gets a flag on the command line.
import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { type ContourChoices, STEP_SECONDS, type Topic } from '../../../formats/contours/reading.ts';
import { inWorker } from '../../files/in-worker.ts';
import { NumberField, Select } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Notice } from '../../ui/notice.tsx';
import type { OpenTake } from './open-take.ts';
import { useTask } from './use-task.ts';

const USUAL_STEP_SECONDS = 0.01;

interface Doubts {
  file: File;
  choices: ContourChoices;
  columns: string[];
  /** All that this file has raised, so that a field stays once it is answered. */
  topics: Topic[];
  messages: string[];
  isRead: boolean;
}

function ChoiceFields({ doubts, onChange }: { doubts: Doubts; onChange: (changes: ContourChoices) => void }) {
  const { choices, columns, topics } = doubts;
  const select = (label: string, key: keyof ContourChoices, options: (readonly [string, string])[]) => (
    <Select
      label={label}
      value={String(choices[key] ?? '')}
      choices={[['', doubts.isRead ? 'As guessed' : 'Choose'], ...options]}
      onChange={(value) => onChange({ [key]: value || undefined })}
    />
  );
  const numbered = columns.map((name, i) => [String(i + 1), name.slice(0, 40) || `Column ${i + 1}`] as const);
  return (
    <div class="row">
      {topics.includes('columns') && select('Time column', 'timeColumn', numbered)}
      {topics.includes('columns') && select('Pitch column', 'pitchColumn', numbered)}
      {topics.includes('unit') &&
        select('Times are in', 'timeUnit', [
          ['s', 'Seconds'],
          ['ms', 'Milliseconds'],
        ])}
      {topics.includes('gaps') &&
        select('Between points', 'gaps', [
          ['join', 'Straight lines'],
          ['unvoiced', 'Unvoiced'],
        ])}
      {topics.includes('step') && (
        <NumberField
          label="Seconds between lines"
          value={choices.stepSeconds ?? USUAL_STEP_SECONDS}
          {...STEP_SECONDS}
          onChange={(stepSeconds) => onChange({ stepSeconds })}
        />
      )}
      {topics.includes('confidence') && (
        <NumberField
          label="Least confidence"
          value={choices.minConfidence ?? 0}
          min={0}
          max={1}
          step={0.05}
          onChange={(minConfidence) => onChange({ minConfidence })}
        />
      )}
    </div>
  );
}

/** `children` stand beside its button. */
export function ReferenceImport({ open: { editing }, children }: { open: OpenTake; children: ComponentChildren }) {
  const task = useTask();
  const doubts = useSignal<Doubts | undefined>(undefined);

  const read = (file: File, choices: ContourChoices, raised: Topic[] = []) =>
    task.run(async (signal) => {
      const { points, remarks, columns } = await inWorker((tasks) => tasks.readReference(file, choices), signal).catch(
        ({ message }) => Promise.reject(new Error(`${file.name}: ${message}`)),
      );
      if (points) editing.change({ reference: { name: file.name, ...points } });
      const topics = [...new Set([...raised, ...remarks.flatMap(({ about }) => about ?? [])])];
      // The field for the step shows a value, and the button must then read with it.
      const shown = topics.includes('step') ? { stepSeconds: USUAL_STEP_SECONDS, ...choices } : choices;
      const messages = remarks.map(({ text }) => `${file.name}: ${text}`);
      const hasDoubts = topics.length + messages.length > 0;
      doubts.value = hasDoubts ? { file, choices: shown, columns, topics, messages, isRead: !!points } : undefined;
    });

  function openFile([file]: File[]) {
    doubts.value = undefined;
    void read(file, {});
  }

  const change = (changes: ContourChoices) => {
    const now = doubts.value;
    if (now) doubts.value = { ...now, choices: { ...now.choices, ...changes } };
  };
  const readAgain = () => doubts.value && read(doubts.value.file, doubts.value.choices, doubts.value.topics);

  // Once the reference is removed, there is nothing left to remark on.
  const shown =
    doubts.value?.isRead && editing.reference.value?.name !== doubts.value.file.name ? undefined : doubts.value;
  return (
    <>
      {shown?.messages.map((text) => (
        <Notice key={text} tone={shown.isRead ? 'info' : 'warning'}>
          {text}
        </Notice>
      ))}
      {shown && shown.topics.length > 0 && (
        <>
          <ChoiceFields doubts={shown} onChange={change} />
          <div class="row">
            <button type="button" class={shown.isRead ? '' : 'primary'} onClick={readAgain}>
              Read it this way
            </button>
            <button type="button" class="quiet" onClick={() => (doubts.value = undefined)}>
              {shown.isRead ? 'Done' : 'Cancel'}
            </button>
          </div>
        </>
      )}
      {task.problem && <Notice tone="error">{task.problem}</Notice>}
      <div class="row">
        <FileButton label="Import reference" onFiles={openFile} />
        {children}
      </div>
    </>
  );
}
