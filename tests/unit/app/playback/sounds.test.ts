import { expect, test } from 'vitest';
import {
  clicksSound,
  contourSound,
  limited,
  mix,
  notesSound,
  samplesSound,
  scaled,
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

test('a note is the same however it is cut into stretches, and may begin before the sound does', async () => {
  const sound = notesSound([{ start: -0.1, end: 0.2, hz: 3000 }]);
  const expected = (n) => 0.16 * Math.sin(2 * Math.PI * 3000 * (n / 8000 + 0.1));
  const samples = await render(sound, 8000, 77);
  expect([...samples.subarray(0, 1400)].filter((sample, n) => Math.abs(sample - expected(n)) > 1e-6)).toEqual([]);
  expect(Math.abs(samples.at(-1))).toBeLessThan(0.002);
});

test('a level may change while a sound plays, and peaks are rounded off below full scale', async () => {
  const gains = [0.5, 0, 3];
  const sound = limited(scaled(samplesSound(Float32Array.of(1, 1, -0.5), 1), () => gains.shift()));
  expect([...(await render(sound, 1, 1))]).toEqual([0.5, 0, expect.closeTo(-0.9996, 4)]);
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
