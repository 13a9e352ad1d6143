import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { findDips, LevelMeter, measureLevels, SILENCE_DB } from '../../../src/contour/levels.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';

const burst = (sampleRate) =>
  synthesiseTone({ sampleRate, seconds: 0.3, amplitude: 1, pitch: (time) => (time >= 0.105 ? 800 : 0) });

test.each([8000, 22050, 48000])('a full-scale sine reads −3 dB from its first frame, at %i Hz', (sampleRate) => {
  const levels = measureLevels(burst(sampleRate), sampleRate);
  expect(levels[10]).toBe(SILENCE_DB);
  expect(levels[11]).toBeCloseTo(-3.3, 0);
  expect(levels[20]).toBeCloseTo(-3.2, 0);
});

test('the size of the blocks does not matter', async () => {
  const samples = burst(22050);
  const property = fc.property(fc.integer({ min: 1, max: 3000 }), (size) => {
    const meter = new LevelMeter(22050);
    for (let at = 0; at < samples.length; at += size) meter.push(samples.subarray(at, at + size));
    expect(meter.levelsDb).toEqual(measureLevels(samples, 22050));
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('NaN in the samples is silence', () => {
  const levels = measureLevels(burst(8000).fill(Number.NaN, 1000, 1100), 8000);
  expect(levels[20]).toBeCloseTo(-3.2, 0);
});

test('a valley is found once, and a shelf or a shallow dip not at all', () => {
  expect(findDips([0, -9, -8, -10, -10, 0, -5, 0, -20, -20], 7, 5)).toEqual([4]);
});
