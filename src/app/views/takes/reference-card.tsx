import { useSignal } from '@preact/signals';
import { median } from '../../../contour/statistics.ts';
import { type ContourScores, GROSS_ERROR_HZ, scoreContour } from '../../../evaluation/metrics.ts';
import { inWorker } from '../../files/in-worker.ts';
import { FileButton } from '../../ui/file-button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Figures, percent } from './figures.tsx';
import type { OpenTake } from './open-take.ts';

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

export function ReferenceCard({ open }: { open: OpenTake }) {
  const problem = useSignal<string | undefined>(undefined);
  const reference = open.reference.value;

  async function importReference([file]: File[]) {
    problem.value = undefined;
    try {
      const { time, f0 } = await inWorker((tasks) => tasks.readReference(file));
      const points = Array.from(time, (seconds, i) => ({ time: seconds, f0: f0[i], confidence: 1 }));
      open.reference.value = {
        name: file.name,
        points,
        stepSeconds: median(time.slice(1).map((seconds, i) => seconds - time[i])),
        scores: scoreContour(points, open.take.frames),
      };
    } catch (error) {
      problem.value = `${file.name}: ${(error as Error).message}`;
    }
  }

  return (
    <section class="card stack" aria-labelledby="takes-reference-heading">
      <h2 id="takes-reference-heading">Reference</h2>
      <div class="stack" role="status">
        {reference ? (
          <>
            <p class="takes-legend">{reference.name}</p>
            <Figures figures={describe(reference.scores)} />
          </>
        ) : (
          <p class="muted">
            Lay another contour under this one, and score the take against it. Import a table of seconds and Hz, or
            exported JSON.
          </p>
        )}
      </div>
      {problem.value && (
        <Notice tone="error" onDismiss={() => (problem.value = undefined)}>
          {problem.value}
        </Notice>
      )}
      <div class="row">
        <FileButton label="Import reference" onFiles={importReference} />
        {reference && (
          <button type="button" onClick={() => (open.reference.value = undefined)}>
            Remove reference
          </button>
        )}
      </div>
    </section>
  );
}
