import { describe, expect, it } from 'vitest';
import { decodeBase64 } from '../../../src/dsp/base64.ts';
import { Biquad } from '../../../src/dsp/biquad.ts';
import { resampleAll } from '../../../src/dsp/resampler.ts';
import { rootMeanSquare } from '../../../src/dsp/units.ts';

const sine = (hz, rate, seconds = 0.3) =>
  Float32Array.from({ length: rate * seconds }, (_, n) => Math.sin((2 * Math.PI * hz * n) / rate));
const middle = (samples) => samples.subarray(samples.length / 3, (2 * samples.length) / 3);
const decibels = (samples) => 20 * Math.log10(Math.SQRT2 * rootMeanSquare(middle(samples)));

describe('resampling to 10 kHz', () => {
  it.each([8000, 11025, 16000, 44100, 44101, 47999.5, 48000, 192000, 384000])(
    'keeps level and timing from %d Hz',
    (rate) => {
      const expected = sine(1234, 10000);
      const error = resampleAll(sine(1234, rate), rate, 10000).map((sample, n) => sample - expected[n]);
      expect(decibels(error)).toBeLessThan(-55);
    },
  );

  it('is flat to 3.3 kHz, and stops what would alias', () => {
    const gainAt = (hz) => decibels(resampleAll(sine(hz, 48000), 48000, 10000));
    expect(gainAt(3300)).toBeCloseTo(0, 1);
    for (const hz of [5100, 6000, 9800, 15000, 23000]) expect(gainAt(hz)).toBeLessThan(-60);
  });
});

it.each([
  ['low-pass', 1000, -12.3],
  ['high-pass', 250, -12.3],
  ['low-pass', 500, -3],
  ['high-pass', 500, -3],
])('a %s filter at 500 Hz passes %d Hz at %d dB', (kind, hz, expected) => {
  const samples = sine(hz, 48000);
  new Biquad(kind, 500, 48000).process(samples);
  expect(decibels(samples)).toBeCloseTo(expected, 1);
});

it.each([0, 1, 2, 3, 256])('decodes %d bytes of base64', (length) => {
  const bytes = Uint8Array.from({ length }, (_, i) => 255 - i);
  expect(decodeBase64(Buffer.from(bytes).toString('base64'))).toEqual(bytes);
});
