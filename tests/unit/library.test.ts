import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { trackFile } from '../../src/files.ts';
import { encodePcm16, encodeWav } from '../../src/formats/audio/wav-writer.ts';
import { compareMelody, noteOf, PitchTracker, trackSamples } from '../../src/index.ts';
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

describe('levelDb', () => {
  function levels(signal, options) {
    const found = [];
    const tracker = new PitchTracker({ ...options, onFrame: ({ levelDb }) => found.push(levelDb) });
    tracker.push(Float32Array.from({ length: options.sampleRate }, (_, n) => signal(n / options.sampleRate)));
    tracker.flush();
    return found;
  }
  const sine = (hz) => (time) => 0.5 * Math.sin(2 * Math.PI * hz * time);

  test.each([
    [41, { sampleRate: 44100 }],
    [220, { sampleRate: 1001 }],
    [9000, { sampleRate: 48000 }],
    [82, { sampleRate: 22050, method: 'wacf' }],
    [220, { sampleRate: 8000, method: 'acf', settings: { smoothing: 'median-and-jumps' } }],
  ])('of a sine at %i Hz with peaks at 0.5 is −9, with %j', (hz, options) => {
    for (const level of levels(sine(hz), options).slice(4, -4)) expect(Math.abs(level + 9.03)).toBeLessThan(0.15);
  });

  test('is −120 in silence or damage, and has half the power at an onset', () => {
    const found = levels((time) => (time >= 0.5 ? sine(1000)(time) : time > 0.2 ? Number.NaN : 0), { sampleRate });
    expect([found[10], found[30], found[47], found[50], found[53]].map(Math.round)).toEqual([
      -120, -120, -120, -12, -9,
    ]);
  });
});

describe('a caller’s mistakes', () => {
  const onFrame = () => {};
  function warningsOf(run) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    run();
    return warn.mock.calls.map(([text]) => text);
  }

  test.each([
    [() => new PitchTracker(), 'PitchTracker takes its options as an object, { sampleRate, … }, not undefined.'],
    [() => new PitchTracker({ onFrame }), 'sampleRate must be a number from 1000 to 384000 Hz, not undefined.'],
    [() => new PitchTracker({ sampleRate: '16000', onFrame }), 'not the string "16000"'],
    [() => trackSamples(samples, null), 'trackSamples takes its options as an object'],
    [() => compareMelody({ parts: [] }, []), 'song.parts[song.melodyPart]'],
    [() => compareMelody([{ start: 0, end: 1, hz: 220 }], []), 'notes[0] must be { start, end, midi }'],
    [() => compareMelody([], samples), 'what trackSamples gives'],
    [() => compareMelody([], Array(2).fill({ time: 1, f0: 220 })), 'Copy each'],
  ])('are named: %#', (call, message) => expect(call).toThrow(message));

  test('a misspelt option earns one warning, and the rest runs', () => {
    const run = () => expect(trackSamples(samples, { sampleRate, minhz: 250 }).f0[25]).toBeCloseTo(196, 0);
    expect(warningsOf(() => [run(), run(), new PitchTracker({ sampleRate, onFrame, prest: 'speech' })])).toEqual([
      'etapitch: trackSamples has no option "minhz", and ignores it. Did you mean minHz?',
      'etapitch: PitchTracker has no option "prest", and ignores it. Did you mean preset?',
    ]);
  });

  test('so do a file’s bytes, and true samples earn none', () => {
    const tracker = () => new PitchTracker({ sampleRate, onFrame });
    const file = new Uint8Array(encodeWav({ samples, sampleRate }));
    const warnings = warningsOf(() => {
      tracker().push(Uint8Array.from(samples, (x) => 128 + 127 * x));
      expect(console.warn).not.toHaveBeenCalled();
      for (const given of [new Int16Array(file.buffer), file]) tracker().push(given);
    });
    expect(warnings).toEqual([expect.stringContaining('trackFile')]);
  });
});

test('compareMelody judges each note of a track, or of frames on any clock', () => {
  const notes = [57, 59, 61, 62, 64].map((midi, i) => ({ start: i / 2, end: (i + 1) / 2, midi }));
  const pitch = (time) => 220 * 2 ** ([0, 2, 3.4, 5, 7][Math.floor(2 * time)] / 12);
  const track = trackSamples(synthesiseTone({ sampleRate, seconds: 2.5, pitch, harmonics: [1, 0.5] }), { sampleRate });
  const frames = track.time.map((time, i) => ({ time: time + 100, f0: track.f0[i] })).filter((_, i) => i % 2 === 0);
  for (const { score, mark, notes: judged } of [compareMelody({ notes }, track), compareMelody(notes, frames)]) {
    expect(judged.map(({ verdict }) => verdict)).toEqual(['right', 'right', 'flat', 'right', 'right']);
    expect(judged[2].cents).toBeCloseTo(-60, -1);
    expect([score > 0.9, mark]).toEqual([true, expect.closeTo(0.8, 1)]);
  }
  expect(compareMelody(notes, [])).toMatchObject({ score: 0, mark: 0, notes: Array(5).fill({ verdict: 'missed' }) });
});
