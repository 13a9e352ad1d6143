import { expect, test } from 'vitest';
import { marksCsv, scoreAttempts } from '../../../../src/app/views/learn/homework/marks.ts';
import { pairFiles } from '../../../../src/app/views/learn/homework/pair-files.ts';
import { contourCsvOf, soundSet, wavOf } from '../../../../src/app/views/learn/homework/sound-files.ts';
import { DEFAULTS } from '../../../../src/app/views/learn/model/state.ts';
import { decodeWav } from '../../../../src/formats/audio/wav.ts';
import { readContour } from '../../../../src/formats/read-contour.ts';
import { trackSamples } from '../../../../src/index.ts';

test('a set’s contours are true of its sounds, and stay within the speech range', () => {
  const attempts = [...soundSet(DEFAULTS, 1, 8)].map(({ damaged }) => {
    const { samples, sampleRate } = decodeWav(wavOf(damaged));
    const { f0 } = trackSamples(samples, { sampleRate, method: 'mpm', preset: 'speech', voicing: false });
    return { reference: readContour(contourCsvOf(damaged)), pitchesHz: f0 };
  });
  const { voicedFrames, frames, grossPitchError, finePitchErrorHz } = scoreAttempts(attempts);
  expect(voicedFrames / frames).toBeCloseTo(0.57, 1);
  expect(grossPitchError).toBeLessThan(0.02);
  expect(finePitchErrorHz).toBeLessThan(1);
  const voiced = attempts.flatMap(({ reference }) => reference.flatMap(({ f0 }) => (f0 > 0 ? f0 : [])));
  expect([Math.min(...voiced) > 50, Math.max(...voiced) < 400]).toEqual([true, true]);
});

test('heavy noise does not clip a saved sound', () => {
  const [{ damaged }] = soundSet({ ...DEFAULTS, noise: 'white', snr: -10 }, 1, 1);
  expect(Math.max(...decodeWav(wavOf(damaged)).samples.map(Math.abs))).toBeCloseTo(0.9, 3);
});

test('files pair by name, and what is left over is named', () => {
  const names = ['a.f0', 'A.WAV', 'a.f0ref', 'b.1.mp3', 'b.1.txt', 'c.wav', 'd.csv', '._a.wav', 'README.txt'];
  const { pairs, remarks } = pairFiles(names.map((name) => ({ name })));
  expect(pairs.map(({ recording, reference }) => `${recording.name} ${reference.name}`)).toEqual([
    'A.WAV a.f0ref',
    'b.1.mp3 b.1.txt',
  ]);
  expect(remarks).toEqual([
    'a.f0 is left out, since a.f0ref is the reference.',
    'c.wav has no reference of the same name yet.',
    'd.csv has no recording of the same name yet.',
  ]);
});

test('marks are totals over frames, not means over files, and a name stays text', () => {
  const attempt = (truth, pitchesHz) => ({ reference: truth.map((f0, i) => ({ time: i / 100, f0 })), pitchesHz });
  const scores = scoreAttempts([attempt([100, 0], [0, 0]), attempt([100, 100, 100, 0, -1], [100, 100, 130, 90, 90])]);
  expect(marksCsv([{ name: '=a.js', scores }]).split('\n')[1]).toBe(
    "'=a.js,6,4,0.250000,0.500000,0.333333,0.500000,0,0.500000",
  );
});
