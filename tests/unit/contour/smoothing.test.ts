import { describe, expect, test } from 'vitest';
import { smoothContour } from '../../../src/contour/smoothing.ts';

const smooth = (...hz) => [...smoothContour(hz.flat())];
const held = (hz, frames) => Array(frames).fill(hz);

describe('smoothContour', () => {
  test('takes the median of five, and of fewer at the ends', () => {
    expect(smooth(100, 104, 101, 110, 102, 103, 105)).toEqual([100, 101, 102, 103, 103, 103, 105]);
  });

  test('fills a short gap and drops a short blip', () => {
    expect(smooth(held(100, 4), 0, held(100, 4))).toEqual(held(100, 9));
    expect(smooth(held(0, 4), 300, 300, held(0, 4))).toEqual(held(0, 10));
  });

  test.each([
    ['in the middle', [held(100, 10), held(200, 5), held(100, 10)]],
    ['at the start', [held(50, 5), held(100, 20)]],
    ['at the end', [held(100, 20), held(300, 5)]],
  ])('repairs a run of errors too long for the median %s', (_, hz) => {
    for (const f0 of smooth(...hz)) expect(f0).toBeCloseTo(100, 9);
  });

  test('keeps a real leap, and a short note after a rest', () => {
    const melody = [held(220, 30), held(440, 7), held(0, 5), held(880, 4), held(0, 3)];
    expect(smooth(...melody)).toEqual(melody.flat());
  });

  test('keeps the other fields, and takes an empty contour', () => {
    expect(smooth(220.123)).toEqual([220.123]);
    expect(smooth()).toEqual([]);
  });
});
