// A singer's comfortable range, and moving a melody into it.
import { spanLength, spansWhere } from '../contour/contour.ts';
import { median, quantile } from '../contour/statistics.ts';
import { type Melody, melodyRange, type NoteRange } from './melody.ts';

/** A pitch counts once it has been held this steadily for this long, so a squeak or a creak does not. */
const HELD = { frames: 40, semitones: 1.2 };

/** The extremes that were held in a line of MIDI numbers, one for each 10 ms. Undefined if nothing was. */
export function heldRange(line: readonly number[]): NoteRange | undefined {
  const held: number[] = [];
  for (const span of spansWhere(line.length, (i) => line[i] > 0, 2)) {
    if (spanLength(span) < HELD.frames) continue;
    for (let from = span.from; from + HELD.frames <= span.to; from += 5) {
      const pitches = line.slice(from, from + HELD.frames).filter(Boolean);
      if (quantile(pitches, 0.8) - quantile(pitches, 0.2) <= HELD.semitones) held.push(median(pitches));
    }
  }
  return held.length > 0 ? { low: Math.round(quantile(held, 0)), high: Math.round(quantile(held, 1)) } : undefined;
}

/** A voice tires at the top of its range sooner than at the bottom, so spare room is left mostly above. */
const ROOM_BELOW = 0.4;

/** The semitones by which to move a melody. One that is too wide overflows equally at both ends. */
export function fitToRange(melody: Melody, voice: NoteRange): number {
  const { low, high } = melodyRange(melody);
  const room = voice.high - voice.low - (high - low);
  return Math.round(voice.low - low + room * (room > 0 ? ROOM_BELOW : 0.5)) + 0;
}
