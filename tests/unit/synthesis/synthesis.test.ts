import { expect, it } from 'vitest';
import { Biquad } from '../../../src/dsp/biquad.ts';
import { rootMeanSquare } from '../../../src/dsp/units.ts';
import { mixAtSnr, NOISE_KINDS, synthesiseNoise } from '../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';

it('makes a sine, and leaves out harmonics that would alias', () => {
  const samples = synthesiseTone({ sampleRate: 8, seconds: 0.5, pitch: 2, harmonics: [1, 0, 1], amplitude: 2 });
  expect([...samples].map((sample) => Math.round(1e6 * sample) / 1e6 + 0)).toEqual([0, 1, 0, -1]);
});

it('makes a voice that repeats at its period, with a mark for each', () => {
  const { samples, marksSeconds } = synthesiseVoice({ sampleRate: 16000, seconds: 0.5, pitch: 200 });
  expect(marksSeconds).toHaveLength(100);
  for (const [index, seconds] of marksSeconds.entries()) expect(seconds).toBeCloseTo(0.0025 + index / 200, 6);
  for (let n = 4000; n < 4080; n++) expect(samples[n + 80]).toBeCloseTo(samples[n], 4);
});

it.each(NOISE_KINDS)('makes the same %s noise for the same seed, at an RMS of 1', (kind) => {
  const [one, again, other] = [1, 1, 2].map((seed) => synthesiseNoise(kind, 8000, 16000, seededRandom(seed)));
  expect(again).toEqual(one);
  expect(other).not.toEqual(one);
  expect(rootMeanSquare(one)).toBeCloseTo(1, 4);
});

it.each([
  ['white', 12],
  ['pink', 0],
])('%s noise has %d dB more in an octave four octaves up', (kind, expectedDb) => {
  const [low, high] = [100, 1600].map((hz) => {
    const noise = synthesiseNoise(kind, 200000, 48000, seededRandom(3));
    for (const side of ['high-pass', 'low-pass']) new Biquad(side, hz, 48000).process(noise);
    return 20 * Math.log10(rootMeanSquare(noise));
  });
  expect(Math.abs(high - low - expectedDb)).toBeLessThan(1);
});

it('mixes at a ratio of powers', () => {
  expect([...mixAtSnr(Float32Array.of(5, -5, 5), Float32Array.of(3, -3), 20)]).toEqual([5.5, -5.5, 5.5]);
});
