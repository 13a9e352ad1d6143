import type { Tuning } from '../session/tuning.ts';
import type { Timeline } from './timeline.ts';

/** The cursor's time, the pitch there and the selection, for a screen reader. */
export function describeCursor(tuning: Tuning, timeline: Timeline, hz: number | undefined): string {
  const pitch = hz ? `${tuning.speakSoundingNote(tuning.readPitch(hz).key)}, ${hz.toFixed(1)} hertz` : 'no pitch';
  const selected = timeline.selection.value;
  const selection = selected ? `, ${(selected.end - selected.start).toFixed(2)} seconds selected` : '';
  return `${timeline.cursor.value.toFixed(2)} seconds, ${pitch}${selection}`;
}
