import type { Move } from '../../../../practice/note-edits.ts';
import { Icon } from '../../../ui/icon.tsx';
import type { Corrector } from './corrector.ts';

const STEP_SECONDS = 0.04;

const MOVES: [string, Move][] = [
  ['Lower', { semitones: -1 }],
  ['Higher', { semitones: 1 }],
  ['Octave down', { semitones: -12 }],
  ['Octave up', { semitones: 12 }],
  ['Earlier', { seconds: -STEP_SECONDS }],
  ['Later', { seconds: STEP_SECONDS }],
];

export function CorrectionBar({ corrector }: { corrector: Corrector }) {
  const count = corrector.doomed.value.length;
  return (
    <fieldset class="row practice-corrections" aria-label="Correct the notes">
      <button type="button" class="icon-only" aria-label="Previous note" onClick={() => corrector.step(-1)}>
        <Icon name="previous" />
      </button>
      <button type="button" class="icon-only" aria-label="Next note" onClick={() => corrector.step(1)}>
        <Icon name="next" />
      </button>
      {MOVES.map(([words, move]) => (
        <button key={words} type="button" onClick={() => corrector.move(move)}>
          {words}
        </button>
      ))}
      <button type="button" disabled={count === 0} onClick={() => corrector.delete()}>
        <Icon name="trash" />
        {count > 1 ? `Delete ${count} notes` : 'Delete note'}
      </button>
      <button
        type="button"
        class="icon-only"
        aria-label="Undo the correction"
        title="Undo the correction"
        disabled={!corrector.canUndo.value}
        onClick={() => corrector.undo()}
      >
        <Icon name="undo" />
      </button>
    </fieldset>
  );
}
