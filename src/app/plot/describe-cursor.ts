import { readPitch } from '../session/tuning.ts';
import { speakSoundingNote } from '../session/wording.ts';
import type { Timeline } from './timeline.ts';

/** The cursor's time, the pitch there and the selection, for a screen reader. */
export function describeCursor(timeline: Timeline, hz: number | undefined): string {
  const pitch = hz ? `${speakSoundingNote(readPitch(hz).key)}, ${hz.toFixed(1)} hertz` : 'no pitch';
  const selected = timeline.selection.value;
  const selection = selected ? `, ${(selected.end - selected.start).toFixed(2)} seconds selected` : '';
  return `${timeline.cursor.value.toFixed(2)} seconds, ${pitch}${selection}`;
}
