import { useComputed } from '@preact/signals';
import { type ContourScores, GROSS_ERROR_HZ, scoreContour } from '../../../evaluation/metrics.ts';
import { Select } from '../../ui/fields.tsx';
import { Notice } from '../../ui/notice.tsx';
import { usePage } from '../../ui/use-page.ts';
import { Figures, percent } from './figures.tsx';
import type { OpenTake } from './open-take.ts';
import { ReferenceImport } from './reference-import.tsx';
import { useTask } from './use-task.ts';

const describe = (scores: ContourScores) => [
  { label: 'F1', value: Number.isNaN(scores.f1) ? '–' : scores.f1.toFixed(3), detail: 'within 50 cents' },
  { label: 'Gross errors', value: percent(scores.grossPitchError, 1), detail: `${GROSS_ERROR_HZ} Hz or more` },
  {
    label: 'Fine error',
    value: Number.isNaN(scores.finePitchErrorHz) ? '–' : `${scores.finePitchErrorHz.toFixed(2)} Hz`,
    detail: 'standard deviation',
  },
  { label: 'Octave errors', value: percent(scores.octaveErrors, 1) },
  { label: 'Missed voicing', value: percent(scores.missedVoicing, 1) },
  { label: 'False voicing', value: percent(scores.falseVoicing, 1) },
];

function OverlayChoice({ open }: { open: OpenTake }) {
  const { library } = usePage();
  const task = useTask();
  const others = library.takes.value.filter(({ id }) => id !== open.take.id);
  const shownId = open.overlay.value?.id ?? '';
  if (others.length === 0 && !shownId) return null;
  const choose = (id: string) =>
    task.run(async (signal) => {
      const other = id ? await library.loadTake(id) : undefined;
      if (!signal.aborted) open.overlay.value = other && { id, frames: other.frames };
    });
  return (
    <div class={shownId ? 'takes-overlay' : ''}>
      <Select
        label="Overlay another take"
        value={shownId}
        choices={[['', 'None'], ...others.map(({ id, name }) => [id, name] as const)]}
        onChange={choose}
      />
      {task.problem && <Notice tone="error">{task.problem}</Notice>}
    </div>
  );
}

export function ReferenceCard({ open }: { open: OpenTake }) {
  const { editing } = open;
  const reference = editing.reference.value;
  const scores = useComputed(() => {
    const { time = [], f0 = [] } = editing.reference.value ?? {};
    return scoreContour(
      Array.from(time, (seconds, i) => ({ time: seconds, f0: f0[i] })),
      editing.frames.value,
    );
  });

  return (
    <section class="card stack" aria-labelledby="takes-reference-heading">
      <h2 id="takes-reference-heading">Compare</h2>
      <div class="stack" role="status">
        {reference ? (
          <>
            <p class="takes-legend">{reference.name}</p>
            <Figures figures={describe(scores.value)} />
          </>
        ) : (
          <p class="muted">
            See how well this pitch agrees with one that you trust. Import that as a table of seconds and Hz, a
            PitchTier or exported JSON.
          </p>
        )}
      </div>
      <ReferenceImport key={open.take.id} open={open}>
        {reference && (
          <button type="button" onClick={() => editing.change({ reference: undefined })}>
            Remove reference
          </button>
        )}
      </ReferenceImport>
      <OverlayChoice open={open} />
    </section>
  );
}
