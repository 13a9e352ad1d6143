import { expect, test } from 'vitest';
import { FrameColumns } from '../../../src/contour/frame-list.ts';
import { measureInterval } from '../../../src/contour/measure.ts';

const frames = new FrameColumns([0, 100, 200, 400, 0, 800], []);

test('an interval holds the frames from its start up to its end', () => {
  expect(measureInterval(frames, { start: 0.01, end: 0.05 }, 2)).toEqual({
    voicedShare: 0.75,
    medianHz: 200,
    meanHz: 700 / 3,
    minHz: 100,
    maxHz: 400,
    spreadSemitones: expect.closeTo(Math.sqrt(96)),
    slopeSemitonesPerSecond: expect.closeTo(1200),
    pointsHz: [expect.closeTo(200), undefined],
  });
});

test('a point between two frames lies on the line that joins them', () => {
  expect(measureInterval(frames, { start: 0.01, end: 0.02 }, 1).pointsHz[0]).toBeCloseTo(100 * Math.SQRT2);
});

test('an interval between two frames takes the nearer, and one outside the sound has no pitch', () => {
  expect(measureInterval(frames, { start: 0.021, end: 0.024 })).toEqual({
    ...{ voicedShare: 1, pointsHz: [] },
    ...{ medianHz: 200, meanHz: 200, minHz: 200, maxHz: 200 },
  });
  for (const start of [-2, 0.06, 1e9])
    expect(measureInterval(frames, { start, end: start + 1 }, 1)).toEqual({ voicedShare: 0, pointsHz: [undefined] });
});
