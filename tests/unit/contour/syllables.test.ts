import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSyllables } from '../../../src/contour/syllables.ts';
import { framesOf, held, ramp } from '../../support/contours.ts';

/** Each part is its pitches and its level in dB. */
const syllablesIn = (...parts) =>
  findSyllables({
    frames: framesOf(parts.flatMap(([pitches]) => pitches)),
    levelsDb: parts.flatMap(([pitches, levelDb]) => held(levelDb, pitches.length)),
  });
const gap = (frames, levelDb = -80) => [held(0, frames), levelDb];
const vowel = (pitches, levelDb = -20) => [pitches, levelDb];
const [sinking, climbing] = [vowel(ramp(52, 48, 20)), vowel(ramp(49, 55, 18), -24)];

test('a pause ends a syllable', () => {
  expect(syllablesIn(gap(10), vowel(held(60, 30)), gap(20), vowel(ramp(62, 52, 25)), gap(5))).toMatchObject([
    { start: 0.1, end: 0.4, pitches: held(expect.closeTo(60), 30) },
    { start: 0.6, end: 0.85 },
  ]);
});

test.each([
  ['a creaky third tone', 1, [sinking, gap(20, -32), climbing]],
  ['a third tone with a glottal stop', 1, [sinking, gap(10), climbing]],
  ['a deep third tone with a glottal stop', 1, [vowel(ramp(58, 49, 25)), gap(9), climbing]],
  ['a third tone that goes quiet', 1, [sinking, vowel(held(48, 10), -35), climbing]],
  ['a dropout in a level tone', 1, [vowel(held(60, 20)), gap(8, -21), vowel(held(60, 20))]],
  ['a level tone that fails for 40 ms', 1, [vowel(held(60, 20)), gap(4, -60), vowel(held(60, 20))]],
  ['creak as slow pulses', 1, [sinking, ...held([gap(3, -65), gap(1, -35)], 6).flat(), gap(2, -65), climbing]],
  ['creak that is given a pitch', 1, [sinking, gap(5, -32), vowel(held(33, 12), -30), gap(5, -32), climbing]],
  ['two level tones parted by a stop', 2, [vowel(held(60, 20)), gap(9, -60), vowel(held(60, 20))]],
  ['a breath after a syllable', 1, [vowel(held(60, 30)), gap(10), vowel(held(70, 10), -50)]],
  ['two level tones joined by a nasal', 2, [vowel(held(60, 20)), vowel(held(60, 7), -32), vowel(held(60, 20))]],
  ['two rising tones', 2, [climbing, gap(8, -45), climbing]],
  ['a falling tone, then a rising one', 2, [vowel(ramp(60, 49, 25)), gap(8, -45), climbing]],
  ['a low tone, a pause and a rising one', 2, [sinking, gap(30), climbing]],
  ['a click', 0, [gap(10), vowel(held(60, 3)), gap(10)]],
])('%s makes %i', (_, count, parts) => {
  expect(syllablesIn(...parts)).toHaveLength(count);
});

test('creak is bridged by a straight line, and octave errors are put back', () => {
  const [{ pitches }] = syllablesIn(vowel([...held(50, 20), ...held(38, 5), 0, 0, 0, ...held(52, 10)]));
  expect([pitches[22], pitches[26], pitches.length]).toEqual([expect.closeTo(50), expect.closeTo(51), 38]);
});

test('without levels, a consonant still divides and creak still does not', () => {
  const count = (...parts) => findSyllables({ frames: framesOf(parts.flatMap(([pitches]) => pitches)) }).length;
  expect([count(climbing, gap(8), climbing), count(sinking, gap(12), climbing)]).toEqual([2, 1]);
});

test('any contour gives syllables in order, long enough to fit', async () => {
  const part = fc
    .tuple(fc.constantFrom(0, 0, 38, 50, 53, 62), fc.integer({ min: -3, max: 3 }), fc.integer({ min: 2, max: 25 }))
    .map(([pitch, rise, frames]) => ramp(pitch, pitch && pitch + rise, frames));
  const property = fc.property(fc.array(fc.tuple(part, fc.integer({ min: -70, max: -10 }))), (parts) => {
    let covered = 0;
    for (const { start, end, pitches } of syllablesIn(...parts)) {
      expect(start).toBeGreaterThanOrEqual(covered);
      expect(pitches.filter(Number.isFinite)).toHaveLength(Math.round(100 * (end - start)));
      expect(pitches.length).toBeGreaterThanOrEqual(5);
      covered = end;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
