import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { CentreFilter } from '../../../src/dsp/centre-filter.ts';
import { resampleAll } from '../../../src/dsp/resampler.ts';
import { joinBlocks } from '../../../src/formats/audio/audio-stream.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';

const sine = (pitch, seconds = 1) => synthesiseTone({ sampleRate: 44100, seconds, pitch, amplitude: 0.3 });

function filtered(mid, side, blockSamples = mid.length) {
  const blocks = [];
  const filter = new CentreFilter(44100, 10000, (block) => blocks.push(block));
  for (let at = 0; at < mid.length; at += blockSamples)
    filter.push(mid.subarray(at, at + blockSamples), side.subarray(at, at + blockSamples));
  filter.flush();
  return joinBlocks(blocks);
}

function amplitudeAt(samples, hz) {
  const middle = Array.from(samples.subarray(2000, 8000));
  const along = (wave) => middle.reduce((sum, sample, n) => sum + sample * wave((2 * Math.PI * hz * n) / 10000), 0);
  return (2 * Math.hypot(along(Math.cos), along(Math.sin))) / middle.length;
}

it('mono comes through as the resampler gives it, at any length and in blocks of any size', async () => {
  const property = fc.property(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 9000 }), (ms, block) => {
    const mid = sine((time) => 200 + 900 * time, ms / 1000);
    const [ours, expected] = [filtered(mid, new Float32Array(mid.length), block), resampleAll(mid, 44100, 10000)];
    expect(ours).toHaveLength(expected.length);
    expect(Math.max(...ours.map((sample, n) => Math.abs(sample - expected[n])))).toBeLessThan(1e-4);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

it('a tone in the middle stays, and one in a single channel is turned down to a sixth', () => {
  const [middle, left] = [sine(300), sine(700)];
  const out = filtered(
    middle.map((sample, n) => sample + left[n]),
    left,
  );
  expect(amplitudeAt(out, 300)).toBeCloseTo(0.3, 2);
  expect(amplitudeAt(out, 700)).toBeCloseTo(0.05, 2);
});
