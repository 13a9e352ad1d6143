import { describe, expect, test } from 'vitest';
import { trackFile } from '../../src/files.ts';
import { encodePcm16, encodeWav } from '../../src/formats/audio/wav-writer.ts';
import { noteOf, PitchTracker, trackSamples } from '../../src/index.ts';
import { synthesiseTone } from '../../src/synthesis/tone.ts';
import { wavOfChannels } from '../support/audio-files.ts';

const sampleRate = 16000;
const tone = (pitch) => synthesiseTone({ sampleRate, seconds: 0.5, pitch, harmonics: [1, 0.5, 0.3] });
const samples = tone(196);

test('noteOf names the nearest note', () => {
  expect(noteOf(446)).toEqual({ name: 'A4', midi: 69, cents: 23.4 });
  expect(noteOf(277.18)).toEqual({ name: 'C#4', midi: 61, cents: 0 });
  expect(noteOf(415, { a4Hz: 415 })).toEqual({ name: 'A4', midi: 69, cents: 0 });
  expect([0, -1, Number.NaN].map((hz) => noteOf(hz))).toEqual([undefined, undefined, undefined]);
  expect(() => noteOf(440, { a4Hz: 44 })).toThrow(RangeError);
});

describe('trackSamples', () => {
  test('gives columns, within the range that is asked for', () => {
    const { time, f0, confidence } = trackSamples(samples, { sampleRate, minHz: 75, maxHz: 300 });
    expect([time.length, f0.length, confidence.length, time[25]]).toEqual([50, 50, 50, 0.25]);
    expect(f0[25]).toBeCloseTo(196, 0);
    expect(trackSamples(samples, { sampleRate, minHz: 250 }).f0[25]).toBe(0);
    expect(() => trackSamples(samples, sampleRate)).toThrow('{ sampleRate');
  });

  test.each([
    ['a plain array', [...samples]],
    ['a Float64Array', Float64Array.from(samples)],
    ['an Int16Array', Int16Array.from(samples, (x) => 32767 * x)],
    ['a Uint8Array', Uint8Array.from(samples, (x) => 128 + 127 * x)],
  ])('takes %s', (_, given) => {
    expect(trackSamples(given, { sampleRate }).f0[40]).toBeCloseTo(196, -0.5);
  });
});

test.each([
  [Buffer.from(encodePcm16(samples)), 'readInt16LE'],
  [samples.buffer, 'new Float32Array'],
  [new DataView(samples.buffer), 'new Float32Array'],
  [[samples], 'channels[0]'],
  [{ length: 8000, getChannelData: () => samples }, 'getChannelData(0)'],
  [['0.5'], 'string'],
  [undefined, 'undefined'],
])('push says what to pass in place of mistake %#', (given, remedy) => {
  const tracker = new PitchTracker({ sampleRate, onFrame() {} });
  expect(() => tracker.push(given)).toThrow(TypeError);
  expect(() => tracker.push(given)).toThrow(remedy);
});

describe('trackFile', () => {
  test('gives what trackSamples does, from bytes or a Blob', async () => {
    const file = new Uint8Array(wavOfChannels([samples, tone(300)], sampleRate));
    for (const given of [file, file.buffer, new Blob([file])])
      expect(await trackFile(given, { channel: 1 })).toEqual(trackSamples(samples, { sampleRate }));
    expect((await trackFile(file, { channel: 2, smooth: true })).f0[25]).toBeCloseTo(300, 0);
  });

  test('warns, refuses and aborts', async () => {
    const file = encodeWav({ samples, sampleRate });
    const warnings = [];
    await trackFile(file.subarray(0, 8044), { onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining('holds 0.25 s')]);
    await expect(trackFile('voice.wav')).rejects.toThrow('readFile');
    await expect(trackFile(file, { maxHz: 9000 })).rejects.toThrow(RangeError);
    await expect(trackFile(file, { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
  });
});
