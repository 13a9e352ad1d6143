import { expect, test } from 'vitest';
import { nearestKey, temperedMidi } from '../../../src/contour/temperaments.ts';

test.each([
  ['equal', [300, 400, 600, 700, 800]],
  ['just', [315.6, 386.3, 590.2, 702, 813.7]],
  ['pythagorean', [294.1, 407.8, 611.7, 702, 792.2]],
  ['meantone', [310.3, 386.3, 579.5, 696.6, 772.6]],
])('%s has its thirds, tritone, fifth and minor sixth', (name, cents) => {
  for (const tonicKey of [62, 2]) {
    const above = [3, 4, 6, 7, 8].map((step) => 100 * (temperedMidi(tonicKey + step, { name, tonic: 2 }) - tonicKey));
    expect(above).toEqual(cents.map((value) => expect.closeTo(value, 1)));
  }
  expect(temperedMidi(50, { name, tonic: 2 })).toBe(50);
});

test('the nearest key is the nearest as tempered', () => {
  // Meantone's G♯ is 27.4 cents flat, and its G 3.4.
  expect(nearestKey(67.45, { name: 'meantone', tonic: 0 })).toEqual({ key: 68, cents: expect.closeTo(-27.6, 1) });
  expect(nearestKey(64, { name: 'just', tonic: 0 })).toEqual({ key: 64, cents: expect.closeTo(13.7, 1) });
});
