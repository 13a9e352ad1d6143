import { expect, test } from 'vitest';
import { soundsSpoken } from '../../../src/contour/speech.ts';

/** Four seconds, from a pitch for each time. */
const contour = (hzAt) => Float64Array.from({ length: 400 }, (_, frame) => hzAt(frame / 100));
const semitones = (hz, count) => hz * 2 ** (count / 12);

test.each([
  ['short syllables on one pitch', (time) => (time % 0.3 < 0.2 ? 120 : 0), true],
  ['an unbroken rise and fall', (time) => semitones(210, 3 * Math.sin(6 * time)), true],
  ['a held note', () => 120, false],
  ['a note with a wide vibrato', (time) => semitones(220, 0.8 * Math.sin(2 * Math.PI * 5.5 * time)), false],
  ['a scale', (time) => semitones(200, 2 * Math.floor(time / 0.6)), false],
  ['short notes too high for a speaker', (time) => (time % 0.3 < 0.2 ? 880 : 0), false],
  ['silence', () => 0, false],
])('%s', (_, hzAt, isSpoken) => expect(soundsSpoken(contour(hzAt))).toBe(isSpoken));
