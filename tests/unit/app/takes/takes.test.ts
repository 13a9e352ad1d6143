import { describe, expect, test } from 'vitest';
import { computeSpectrogram } from '../../../../src/app/files/spectrogram.ts';
import { ContourTone } from '../../../../src/app/playback/contour-tone.ts';
import { Timeline } from '../../../../src/app/plot/timeline.ts';
import { PieceCutter } from '../../../../src/app/session/piece-cutter.ts';
import { assembleTake, fileNameFor, formatTime, readSamples } from '../../../../src/app/storage/take.ts';
import { centsBetween } from '../../../../src/dsp/units.ts';
import { encodePcm16 } from '../../../../src/formats/audio/wav-writer.ts';
import { synthesiseTone } from '../../../../src/synthesis/tone.ts';
import { trackSamples } from '../../../../src/tracker/track-samples.ts';

test('times are rounded before they are split', () => {
  expect([formatTime(65.4), formatTime(59.999, 2), formatTime(3723), formatTime(1.25, 2)]).toEqual([
    '1:05',
    '1:00.00',
    '1:02:03',
    '0:01.25',
  ]);
});

test.each([
  ['../a/b', '_a_b.csv'],
  ['<b>"x"</b>', '_b_x_b_.csv'],
  ['...', 'take.csv'],
  ['妈'.repeat(200), `${'妈'.repeat(60)}.csv`],
])('the name %s becomes a file name', (name, expected) => expect(fileNameFor(name, 'csv')).toBe(expected));

test('a recording that starts between frames has its sound and its frames on one clock', async () => {
  // Sample n of the run is n / 32768, and frame n is at n Hz. The take starts with frame 101, at sample 8080.
  const cutter = new PieceCutter(8000, 8030 / 8000);
  for (let at = 8030, frame = 96; at < 9630; at += 32) {
    cutter.addSamples(Float32Array.from({ length: 32 }, (_, n) => (at + n) / 32768));
    for (; frame * 80 < at - 400; frame++)
      if (frame !== 104) cutter.addFrame({ time: frame / 100, f0: frame, confidence: 1 });
    if (cutter.uncutSeconds > 0.07) cutter.cut();
  }
  cutter.cut();
  const take = assembleTake({}, cutter.pieces);
  expect(cutter.pieces).toHaveLength(3);
  expect(take.frames.slice(0, 5).map(({ f0 }) => f0)).toEqual([101, 102, 103, 0, 105]);
  expect(take.frames.at(-1)).toEqual({ time: 0.13, f0: 114, confidence: 1 });
  expect(take.levelsDb).toHaveLength(14);
  const samples = [...(await readSamples(take.audio, -1, 1551))].map((sample) => sample * 32768);
  expect(samples).toEqual([0, ...Array.from({ length: 1550 }, (_, n) => 8080 + n), 0]);
});

describe('Timeline', () => {
  test('zooms about a point, and stays within the take', () => {
    const timeline = new Timeline(10);
    timeline.zoom(5, 5);
    expect(timeline.shown.value).toEqual({ start: 4, end: 6 });
    timeline.pan(99);
    expect(timeline.shown.value).toEqual({ start: 8, end: 10 });
    timeline.zoom(1e6, 8);
    expect([timeline.shown.value, timeline.canZoomIn]).toEqual([{ start: 8, end: 8.2 }, false]);
    timeline.zoom(1e-6);
    expect([timeline.shown.value, timeline.canZoomOut]).toEqual([{ start: 0, end: 10 }, false]);
  });

  test('selects in either direction, to the frame, and keeps the far end as the anchor', () => {
    const timeline = new Timeline(10);
    timeline.point(2.004, 7.006);
    expect([timeline.selection.value, timeline.cursor.value, timeline.anchor]).toEqual([
      { start: 2, end: 7.01 },
      2,
      7.01,
    ]);
    timeline.point(-3);
    expect([timeline.selection.value, timeline.cursor.value]).toEqual([undefined, 0]);
  });
});

test('the tone follows the contour, is silent in its gaps, and has no seam between stretches', () => {
  const frames = Array.from({ length: 150 }, (_, n) => ({ time: n / 100, f0: n < 100 ? 200 + n : 0, confidence: 1 }));
  const [whole, parts] = [new Float32Array(24000), new Float32Array(24000)];
  new ContourTone(frames, 16000).addTo(whole, 0);
  const tone = new ContourTone(frames, 16000);
  for (let at = 0; at < parts.length; at += 777) tone.addTo(parts.subarray(at, at + 777), at);
  expect(parts.every((sample, n) => sample === whole[n])).toBe(true);
  const heard = trackSamples(whole, 16000);
  for (const n of [20, 50, 80]) expect(Math.abs(centsBetween(heard[n].f0, 200 + n))).toBeLessThan(15);
  expect(Math.max(...whole.subarray(17000).map(Math.abs))).toBeLessThan(1e-6);
});

test.each([2, 600])('a spectrogram of %i s is darkest at the pitch', async (seconds) => {
  const half = (pitch) => Array(seconds / 2).fill(encodePcm16(synthesiseTone({ sampleRate: 8000, seconds: 1, pitch })));
  const audio = new Blob([...half(200), ...half(400)]);
  const request = { audio, sampleRate: 8000, start: 0, end: seconds, minHz: 100, maxHz: 800, columns: 2, rows: 36 };
  const levels = await computeSpectrogram(request);
  // A row is a semitone, counted down from 800 Hz.
  const darkestRow = (column) => levels.filter((_, i) => i % 2 === column).findIndex((level) => level > 240);
  expect([darkestRow(0), darkestRow(1), levels[0]]).toEqual([23, 11, 0]);
});

test.each([8000, 44100])(
  'a wide-band spectrogram at %i Hz has a linear axis, and parts two clicks 8 ms apart',
  async (sampleRate) => {
    const wide = (samples, columns) =>
      computeSpectrogram({
        audio: new Blob([encodePcm16(samples)]),
        sampleRate,
        start: 0.1,
        end: 0.14,
        minHz: 0,
        maxHz: 5000,
        columns,
        rows: 50,
        isWideBand: true,
      });
    const tone = await wide(synthesiseTone({ sampleRate, seconds: 0.2, pitch: 3050 }), 1);
    // A row is 100 Hz, counted down from 5 kHz.
    expect([tone.indexOf(255), tone[5], tone[35]]).toEqual([19, 0, 0]);
    const clicks = new Float32Array(0.2 * sampleRate);
    for (const seconds of [0.1165, 0.1245]) clicks[Math.round(seconds * sampleRate)] = 0.9;
    // A column is 1 ms.
    const row = (await wide(clicks, 40)).subarray(20 * 40, 21 * 40);
    expect(Math.min(row[16], row[24])).toBeGreaterThan(200);
    expect(row[20]).toBe(0);
  },
);
