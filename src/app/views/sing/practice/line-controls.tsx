// Working through a song a line at a time.
import { textOf } from '../../../../practice/lines.ts';
import { passageOf } from '../../../../practice/melody.ts';
import { formatTime } from '../../../storage/take.ts';
import { Icon } from '../../../ui/icon.tsx';
import type { Lesson } from './lesson.ts';
import type { Mode } from './results.ts';

const MAX_WEAK_LINES = 3;
/** A line with a better mark needs no more work. */
const WEAK_MARK = 0.9;

/** On a phone, a button that begins an attempt may be in view while the cue, the words and the verdict are not. */
export function singInView(lesson: Lesson, mode?: Mode): void {
  void lesson.sing(mode);
  document.querySelector('.practice-head')?.scrollIntoView({ block: 'nearest' });
}

/** The choice of a passage: none, a line, or whatever was dragged across. */
export function PassageControls({ lesson }: { lesson: Lesson }) {
  const [passage, line, count] = [lesson.passage.value, lesson.line.value, lesson.arrangement.lines.value.length];
  const isBusy = lesson.attempt.value !== undefined;
  const step = (index: number, label: string, icon: 'previous' | 'next') => (
    <button
      type="button"
      class="quiet icon-only"
      aria-label={label}
      title={label}
      disabled={isBusy || index < 0 || index >= count}
      onClick={() => lesson.chooseLine(index)}
    >
      <Icon name={icon} />
    </button>
  );
  if (!passage && count < 2) return null;
  // One button begins and ends it, so the keyboard's focus is never lost.
  return (
    <div class="practice-passage">
      {line !== undefined && step(line - 1, 'The line before', 'previous')}
      <button
        type="button"
        class={passage && 'quiet numeric'}
        disabled={isBusy}
        onClick={() => (passage ? lesson.clearPassage() : lesson.chooseLine())}
      >
        {passage ? (
          <>
            <span class="visually-hidden">Clear the </span>
            {line === undefined
              ? `Passage ${formatTime(passage.start, 1)}–${formatTime(passage.end, 1)}`
              : `Line ${line + 1} of ${count}`}
            <Icon name="close" />
          </>
        ) : (
          'Line by line'
        )}
      </button>
      {line !== undefined && step(line + 1, 'The line after', 'next')}
    </div>
  );
}

/** After the verdict on a line. They stay during the next attempt, so that the keyboard's focus does. */
export function NextSteps({ lesson }: { lesson: Lesson }) {
  const [line, isBusy] = [lesson.line.value, lesson.attempt.value !== undefined];
  if (line === undefined || !(lesson.review.value || (isBusy && lesson.lineMarks.value.size > 0))) return null;
  const sing = (index: number) => {
    if (isBusy) return;
    lesson.chooseLine(index);
    void lesson.sing();
  };
  return (
    <div class="row practice-next">
      <button type="button" aria-disabled={isBusy} onClick={() => sing(line)}>
        Repeat
      </button>
      {line + 1 < lesson.arrangement.lines.value.length && (
        <button type="button" class={isBusy ? '' : 'primary'} aria-disabled={isBusy} onClick={() => sing(line + 1)}>
          Next line
        </button>
      )}
    </div>
  );
}

export function WeakestLines({ lesson }: { lesson: Lesson }) {
  const { melody, lines } = lesson.arrangement;
  const weakest = [...lesson.lineMarks.value]
    .filter(([, mark]) => mark < WEAK_MARK)
    .sort((a, b) => a[1] - b[1])
    .slice(0, MAX_WEAK_LINES);
  // One line alone is not the weakest of anything.
  if (lesson.lineMarks.value.size < 2 || weakest.length === 0) return null;
  const loop = (index: number) => {
    lesson.chooseLine(index);
    lesson.setLoops(true);
    singInView(lesson);
  };
  return (
    <section class="practice-weakest" aria-labelledby="practice-weakest-heading">
      <h3 id="practice-weakest-heading" class="field-label">
        Weakest lines
      </h3>
      {weakest.map(([index, mark]) => {
        const line = lines.value[index];
        const words = textOf(passageOf(melody.value, line).lyrics ?? []).trim();
        return (
          <button key={index} type="button" disabled={lesson.attempt.value !== undefined} onClick={() => loop(index)}>
            <b class="numeric practice-weak-mark">{Math.round(100 * mark)}%</b>
            <span class="practice-weak-words">
              Loop line {index + 1} <span class="muted">{words || `at ${formatTime(line.start)}`}</span>
            </span>
          </button>
        );
      })}
    </section>
  );
}
