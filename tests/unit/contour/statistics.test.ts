import { expect, test } from 'vitest';
import { median, pitchStatistics, quantile } from '../../../src/contour/statistics.ts';
import { framesOf, held } from '../../support/contours.ts';

test('quantiles interpolate, and sort by value', () => {
  expect(median([100, 9, 20])).toBe(20);
  expect(quantile([40, 10, 30, 20], 0.25)).toBe(17.5);
  expect(median([])).toBeNaN();
});

test('two notes an octave apart', () => {
  const statistics = pitchStatistics(framesOf([...held(57, 50), ...held(0, 100), ...held(69, 50)]));
  expect(statistics).toEqual({
    medianHz: 330,
    lowHz: 220,
    highHz: 440,
    rangeSemitones: 12,
    spreadCents: 600,
    voicedShare: 0.5,
  });
});

test('one wrong frame does not widen the range, and silence has no statistics', () => {
  expect(pitchStatistics(framesOf([...held(57, 99), 81])).rangeSemitones).toBe(0);
  expect(pitchStatistics(framesOf(held(0, 10)))).toBeUndefined();
});
