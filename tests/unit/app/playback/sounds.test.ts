import { expect, test } from 'vitest';
import {
  clicksSound,
  contourSound,
  mix,
  notesSound,
  samplesSound,
  shifted,
} from '../../../../src/app/playback/sounds.ts';
import { readEnvelope } from '../../../../src/app/plot/layers/waveform.ts';
import { encodePcm16 } from '../../../../src/formats/audio/wav-writer.ts';
import { trackSamples } from '../../../../src/tracker/track-samples.ts';

async function render(sound, sampleRate, stretch = 777) {
  const samples = new Float32Array(Math.round(sound.durationSeconds * sampleRate));
  for (let at = 0; at < samples.length; at += stretch)
    await sound.addTo(samples.subarray(at, at + stretch), at, sampleRate);
  return samples;
}

test('notes, a contour and a click sound at their own times', async () => {
  const sound = mix(
    clicksSound([0.1]),
    notesSound([{ start: 0.3, end: 0.6, hz: 220 }]),
    contourSound(Array(30).fill({ f0: 330 }), 0.7),
  );
  const samples = await render(sound, 16000);
  expect(samples).toHaveLength(16000);
  expect(samples.findIndex((sample) => sample !== 0)).toBe(1601);
  const frames = trackSamples(samples, 16000, { method: 'yin' });
  expect([22, 45, 65, 85].map((n) => Math.round(frames[n].f0))).toEqual([0, 220, 0, 330]);
});

test('samples are exact at their own rate, and interpolated at another', async () => {
  const sound = samplesSound(Float32Array.of(0, 1, 0.5), 4000);
  expect([...(await render(sound, 4000, 2))]).toEqual([0, 1, 0.5]);
  expect([...(await render(sound, 8000, 3))]).toEqual([0, 0.5, 1, 0.75, 0.5, 0.25]);
});

test('a waveform’s columns hold the extremes under them', async () => {
  const audio = new Blob([encodePcm16(Float32Array.of(0, 0.5, -0.25, 0, 0, 0, 0.25, 0))]);
  expect(await readEnvelope({ audio, sampleRate: 8 }, { start: 0, end: 1 }, 2)).toEqual([
    [-0.25, 0.5],
    [0, 0.25],
  ]);
});

test('a shifted sound comes later or loses its beginning, and is cut off', async () => {
  const heard = async (...shift) => {
    const out = new Float32Array(5);
    await shifted(samplesSound(Float32Array.of(1, 2, 3, 4), 1), ...shift).addTo(out, 0, 1);
    return [...out];
  };
  expect([await heard(2), await heard(-1, 2)]).toEqual([
    [0, 0, 1, 2, 3],
    [2, 3, 0, 0, 0],
  ]);
});
