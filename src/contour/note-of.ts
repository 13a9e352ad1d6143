import { A4_HZ, checkA4, hzToMidi } from '../dsp/units.ts';
import { asciiNoteName, centsFromNearestNote } from './note-names.ts';

export interface NearestNote {
  /** Such as "A4" or "C#5". Middle C is "C4". */
  name: string;
  /** A whole number; 69 is A4. */
  midi: number;
  /** From −50 to 50, to a tenth; positive is sharp. */
  cents: number;
}

/** The equal-tempered note nearest to a pitch; undefined for an unvoiced frame's 0. */
export function noteOf(hz: number, { a4Hz = A4_HZ.standard }: { a4Hz?: number } = {}): NearestNote | undefined {
  if (typeof hz !== 'number') throw new TypeError('noteOf takes a pitch in Hz, such as a frame’s f0.');
  const midi = hzToMidi(hz, checkA4(a4Hz));
  if (!Number.isFinite(midi)) return undefined;
  // Adding 0 turns −0 into 0.
  const cents = Math.round(10 * centsFromNearestNote(midi)) / 10 + 0;
  return { name: asciiNoteName(midi), midi: Math.round(midi), cents };
}
