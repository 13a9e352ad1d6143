import { describe, expect, test } from 'vitest';
import { ChannelMixer } from '../../../src/dsp/channel-mixer.ts';
import { centsBetween } from '../../../src/dsp/units.ts';
import { decodeWav } from '../../../src/formats/audio/wav.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { trackSamples } from '../../../src/tracker/track-samples.ts';
import { wavOfChannels } from '../../support/audio-files.ts';

const RATE = 16000;
const random = seededRandom(1);
const voiceOf = (pitch) => synthesiseVoice({ sampleRate: RATE, seconds: 2, pitch }).samples;
const voice = voiceOf((time) => (time < 0.35 ? 0 : 180 + 20 * time));
const times = (gain: number, samples = voice) => samples.map((x) => gain * x);
const hiss = () => voice.map(() => 0.002 * (random() - 0.5));
const add = (a, b) => a.map((x, n) => x + b[n]);

function mix(channels: Float32Array[], blockLength = 128) {
  const mixer = new ChannelMixer(RATE);
  const out = new Float32Array(channels[0].length);
  for (let at = 0; at < out.length; at += blockLength) {
    mixer.mix(
      channels.map((samples) => samples.subarray(at, at + blockLength)),
      out.subarray(at, at + blockLength),
    );
  }
  return out;
}

function shareAsInMono(samples: Float32Array, mono = voice) {
  const frames = trackSamples(samples, RATE);
  const voiced = trackSamples(mono, RATE)
    .map((frame, n) => [frame.f0, frames[n].f0])
    .filter(([f0]) => f0 > 0);
  expect(voiced.length).toBeGreaterThan(150);
  return voiced.filter(([f0, mixed]) => Math.abs(centsBetween(mixed, f0)) < 2).length / voiced.length;
}

test.each([
  ['alike', [1, 1]],
  ['one silent', [0, 1]],
  ['opposed', [1, -1]],
  ['opposed and unequal', [1, -0.5, 0.25]],
])('channels that are %s give the sound at its own level', (_, gains) => {
  const sound = Float32Array.of(0.5, -0.25, 0.125, -0.375);
  expect([...mix(gains.map((gain) => times(gain, sound)))]).toEqual([...sound].map((x) => expect.closeTo(x, 6)));
});

describe.each([
  ['on the second channel only', () => [times(0), voice]],
  ['on the second channel, with hiss and an offset on the first', () => [hiss().map((x) => x + 0.3), voice]],
  ['in opposite phase', () => [voice, times(-1)]],
  ['in opposite phase over hiss that is in phase', (noise = hiss()) => [add(voice, noise), add(times(-1), noise)]],
  ['on the last of six channels', () => [hiss(), hiss(), hiss(), hiss(), hiss(), voice]],
])('a voice %s', (_, channels) => {
  test('is tracked from a file as in mono', () =>
    expect(shareAsInMono(decodeWav(wavOfChannels(channels(), RATE)).samples)).toBeGreaterThan(0.95));

  test('is tracked from short blocks as in mono', () => expect(shareAsInMono(mix(channels()))).toBeGreaterThan(0.95));
});

test('two speakers who take turns on a channel each are both tracked', () => {
  const first = voiceOf((time) => (time < 1 ? 120 : 0));
  const second = times(
    0.3,
    voiceOf((time) => (time > 1.1 ? 240 : 0)),
  );
  expect(shareAsInMono(mix([first, second]), add(first, second))).toBeGreaterThan(0.95);
});

test('a block of NaN or Infinity does not outlast itself', () => {
  const out = mix([times(1).fill(Number.NaN, 8000, 8064).fill(Number.POSITIVE_INFINITY, 8200, 8300), times(-1)]);
  expect(out.subarray(8448).every(Number.isFinite)).toBe(true);
  expect(Math.abs(out[30000])).toBeCloseTo(Math.abs(voice[30000]), 3);
});
