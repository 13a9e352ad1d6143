import { useEffect } from 'preact/hooks';
import { scaled } from '../../../contour/corrections.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { inWorker } from '../../files/in-worker.ts';
import { Notice } from '../../ui/notice.tsx';
import { percent } from './figures.tsx';
import type { OpenTake } from './open-take.ts';
import { useTask } from './use-task.ts';

const MOVES = { 'Octave up': 2, 'Octave down': 0.5, Unvoice: 0 };
/** A candidate is one stretch of pitch, such as a syllable or a note. */
const MAX_CANDIDATE_SECONDS = 10;

function advice(isSelected: boolean, candidateCount: number | undefined): string {
  if (candidateCount === 0) return 'There is no trace of a pitch here.';
  if (candidateCount) return 'The dots show each candidate. Pick one.';
  return isSelected ? 'The original is kept, and shows in grey.' : 'Select the part of the contour that is wrong.';
}

export function CorrectPanel({ open }: { open: OpenTake }) {
  const { editing, candidates, take, span } = open;
  const task = useTask();
  const isSelected = open.timeline.selection.value !== undefined && span.to > span.from;
  const imported = editing.imported.value;
  useEffect(
    () => () => {
      task.cancel();
      candidates.value = undefined;
    },
    [span.from, span.to],
  );

  const findCandidates = () =>
    task.run(async (signal) => {
      if (span.to - span.from > MAX_CANDIDATE_SECONDS * FRAMES_PER_SECOND + 1)
        throw new Error(`Select ${MAX_CANDIDATE_SECONDS} seconds or less, such as one note or syllable.`);
      const { audio, sampleRate } = take;
      candidates.value = await inWorker((tasks) => tasks.findCandidates({ audio, sampleRate }, span), signal);
    });

  return (
    <>
      <div class="row">
        {Object.entries(MOVES).map(([label, factor]) => (
          <button
            key={label}
            type="button"
            disabled={!isSelected}
            onClick={() => editing.correct(scaled(editing.columns.value, span, factor))}
          >
            {label}
          </button>
        ))}
        {open.hasSound && (
          <button type="button" disabled={!isSelected} onClick={findCandidates}>
            Other candidates
          </button>
        )}
        {editing.corrections.value.length > imported.length && (
          <button type="button" class="quiet takes-far" onClick={() => editing.change({ corrections: imported })}>
            {imported.length > 0 ? 'Restore as imported' : 'Restore the original'}
          </button>
        )}
      </div>
      {candidates.value && (
        <fieldset class="row takes-candidates" aria-label="Candidates">
          {candidates.value.map(({ medianHz, confidence, correction }) => (
            <button
              key={correction}
              type="button"
              class="numeric"
              aria-pressed={editing.corrections.value.at(-1) === correction}
              onClick={() => editing.correct(correction)}
            >
              {medianHz.toFixed(0)} Hz{' '}
              <span class="small">{confidence < 0.01 ? 'under 1%' : percent(confidence)} likely</span>
            </button>
          ))}
        </fieldset>
      )}
      <p class="small muted" role="status">
        {task.isBusy ? 'Listening again…' : advice(isSelected, candidates.value?.length)}
      </p>
      {task.problem && <Notice tone="error">{task.problem}</Notice>}
    </>
  );
}
