import { describe, expect, test } from 'vitest';
import { alignContours } from '../../../src/evaluation/align.ts';
import { markAgreement, meanAbsoluteErrorHz, pitchAccuracy, scoreContour } from '../../../src/evaluation/metrics.ts';

const contour = (hz, step = 0.01) => hz.map((f0, i) => ({ time: i * step, f0 }));

describe('the measures', () => {
  const reference = contour([100, 100, 100, 100, 100, 0, 0, 0, 0, -1]);
  const estimate = contour([101, 97, 110, 200, 0, 150, 0, 0, 0, 400]);

  test('match values worked by hand', () => {
    expect(scoreContour(reference, estimate)).toEqual({
      frames: 9,
      voicedFrames: 5,
      grossPitchError: 3 / 5,
      finePitchErrorHz: 2,
      missedVoicing: 1 / 5,
      falseVoicing: 1 / 4,
      octaveErrors: 1 / 4,
      f1: 2 / 10,
      meanSquaredErrorHz2: (1 + 9 + 100 + 10_000) / 4,
      grossError20: 1 / 4,
    });
    const pairs = alignContours(reference, estimate);
    expect(pitchAccuracy(pairs, 100)).toBe(2 / 5);
    expect(meanAbsoluteErrorHz(pairs)).toBe(114 / 4);
  });

  test('count an error as over 20% from the reference, in either direction', () => {
    const { grossError20 } = scoreContour(contour([100, 100, 100, 100, 100, 0]), contour([120, 121, 80, 79, 0, 300]));
    expect(grossError20).toBe(2 / 4);
  });

  test('are NaN with no frame to go on', () => {
    expect(scoreContour(contour([0, 0]), [])).toMatchObject({ grossPitchError: Number.NaN, falseVoicing: 0 });
  });

  test('count a found mark for one true mark only', () => {
    expect(markAgreement([1, 1.1, 2, 3], [1.05, 2.3, 2.95], 0.1)).toBe(2 / 4);
  });
});

describe('alignContours', () => {
  const at = (time, estimate) => alignContours([{ time, f0: 1 }], estimate)[0].estimateHz;

  test('interpolates a smooth contour, but not across a jump or a rest', () => {
    expect(at(0.005, contour([100, 110.25]))).toBeCloseTo(105, 9);
    expect(at(0.006, contour([100, 200]))).toBe(200);
    expect(at(0.004, contour([100, 0]))).toBe(100);
  });

  test('reads missing rows as unvoiced, whatever the frame step', () => {
    expect(at(0.1, [...contour([100, 100, 100]), { time: 0.2, f0: 100 }])).toBe(0);
    expect(at(0.05, contour([100, 100, 100], 0.1))).toBe(100);
  });
});
