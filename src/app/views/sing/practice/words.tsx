// The words, large enough to sing from, lit as the music reaches them.
import { useComputed } from '@preact/signals';
import { clamp } from '../../../../dsp/units.ts';
import { rowsOf, textOf } from '../../../../practice/lines.ts';
import type { Lyric } from '../../../../practice/melody.ts';
import type { Lesson } from './lesson.ts';

/** A row gives way to the next this long after its last syllable, if that has not begun by then. */
const LINGER_SECONDS = 2;
const EARLY_SECONDS = 0.05;

const shownFrom = (rows: readonly Lyric[][], i: number) =>
  i === 0
    ? Number.NEGATIVE_INFINITY
    : Math.min(rows[i][0].time, rows[i - 1][rows[i - 1].length - 1].time + LINGER_SECONDS);

export function Words({ lesson }: { lesson: Lesson }) {
  const { arrangement, timeline, player } = lesson;
  const rows = useComputed(() => rowsOf(arrangement.melody.value.lyrics ?? [], arrangement.lines.value));
  const seconds = useComputed(() => {
    const attempt = lesson.attempt.value;
    return EARLY_SECONDS + (attempt ? attempt.task.interval.start + attempt.seconds.value : timeline.cursor.value);
  });
  const rowIndex = useComputed(() => {
    const passage = lesson.attempt.value?.task.interval ?? lesson.passage.value;
    const now = passage
      ? clamp(seconds.value, passage.start + EARLY_SECONDS, passage.end - EARLY_SECONDS)
      : seconds.value;
    // A passage's last note may be held for longer than a row lingers.
    const isInPassage = (i: number) => !passage || i === 0 || rows.value[i][0].time < passage.end - EARLY_SECONDS;
    return rows.value.findLastIndex((_, i) => shownFrom(rows.value, i) <= now && isInPassage(i));
  });
  const sungCount = useComputed(() => {
    const attempt = lesson.attempt.value;
    const isMoving = attempt ? attempt.seconds.value > 0 : player.isPlaying.value;
    return isMoving ? (rows.value[rowIndex.value] ?? []).filter(({ time }) => time <= seconds.value).length : 0;
  });
  const [row, next = []] = rows.value.slice(rowIndex.value);
  if (!row) return null;
  return (
    <div class="practice-karaoke">
      <p data-testid="words-now" dir="auto">
        <mark>{textOf(row.slice(0, sungCount.value))}</mark>
        {textOf(row.slice(sungCount.value))}
      </p>
      <p class="muted" dir="auto">
        {textOf(next)}
      </p>
    </div>
  );
}
