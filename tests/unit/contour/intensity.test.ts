import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CORPUS } from '../../../scripts/corpus.ts';
import { IntensityMeter, intensityAt, measureIntensity, PRAAT_OFFSET_DB } from '../../../src/contour/intensity.ts';
import { blobSource } from '../../../src/formats/audio/byte-source.ts';
import { openAudio, readRecording } from '../../../src/formats/audio/decode.ts';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { writeIntensity } from '../../../src/formats/praat.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { describeWithCorpus } from '../../support/corpus.ts';
import { describeWithTool, temporaryFolder } from '../../support/tools.ts';

function intensityOf(samples, sampleRate, nextLength = () => samples.length) {
  const meter = new IntensityMeter(sampleRate);
  for (let from = 0, to = 0; from < samples.length; from = to) {
    to = from + nextLength();
    meter.push(samples.subarray(from, to));
  }
  return meter.finish(Math.ceil((100 * samples.length) / sampleRate));
}

const sine = (sampleRate, amplitudeAt, offset = 0) =>
  Float32Array.from(
    { length: sampleRate },
    (_, n) => offset + amplitudeAt(n / sampleRate) * Math.sin((2 * Math.PI * 250 * n) / sampleRate),
  );

test.each([8000, 11025, 44100, 96000])('a sine with peaks at 0.5 is −9 dB at %i Hz, with or without DC', (rate) => {
  for (const offset of [0, 0.3]) {
    const intensityDb = intensityOf(
      sine(rate, () => 0.5, offset),
      rate,
    );
    expect(intensityDb).toHaveLength(100);
    for (const db of intensityDb.slice(4, -4)) expect(db).toBeCloseTo(-9.03, 1);
    // Half of the first window lies before the sound, and does not count as silence.
    expect(Math.abs(intensityDb[0] + 9.03)).toBeLessThan(0.5);
  }
});

test('a sound that begins at a frame’s time gives that frame half its power', () => {
  const intensityDb = intensityOf(
    sine(16000, (time) => (time < 0.5 ? 0 : 0.5)),
    16000,
  );
  expect([intensityDb[46], intensityDb[50], intensityDb[54]]).toEqual([
    -120,
    expect.closeTo(-12.04, 1),
    expect.closeTo(-9.03, 1),
  ]);
});

test('the size of the blocks does not matter, and a damaged sample harms no other frame', () => {
  const samples = sine(22050, (time) => time);
  const whole = intensityOf(samples, 22050);
  const random = seededRandom(3);
  expect(intensityOf(samples, 22050, () => Math.floor(300 * random()))).toEqual(whole);
  samples[100] = Number.NaN;
  const damaged = intensityOf(samples, 22050);
  expect(damaged.every(Number.isFinite)).toBe(true);
  expect(damaged.slice(5)).toEqual(whole.slice(5));
});

test('an interval’s mean is that of the power, and one outside the sound has none', () => {
  const intensityDb = [-10, -20, -20, -60];
  // (0.1 + 0.01 + 0.01) / 3 = 0.04
  expect(measureIntensity(intensityDb, { start: 0, end: 0.03 })).toEqual({
    meanDb: expect.closeTo(-13.98),
    minDb: -20,
    maxDb: -10,
  });
  expect(measureIntensity(intensityDb, { start: 0.031, end: 0.031 }).meanDb).toBeCloseTo(-60);
  for (const start of [-1, 0.04, 5]) expect(measureIntensity(intensityDb, { start, end: start + 0.5 })).toBeUndefined();
  expect([0.005, 0.035, 0.04, -1].map((time) => intensityAt(intensityDb, time))).toEqual([
    -15,
    -60,
    undefined,
    undefined,
  ]);
});

describeWithTool('praat')('beside Praat', () => {
  const cwd = temporaryFolder();
  function praat(...lines) {
    writeFileSync(join(cwd, 'ask.praat'), lines.join('\n'));
    return execFileSync('praat', ['--run', 'ask.praat'], { cwd, encoding: 'utf8' }).trim().split('\n').map(Number);
  }
  const valuesAt = (frames) =>
    frames.map((frame) => `db = Get value at time: ${frame / 100}, "cubic"\nappendInfoLine: db`);

  /** The largest difference, over the frames within `reachDb` of the loudest for which Praat has a whole window. */
  function worstDb({ samples, sampleRate }, reachDb) {
    const ours = intensityOf(samples, sampleRate);
    const frames = [...ours.keys()].slice(5, -5).filter((frame) => ours[frame] > Math.max(...ours) - reachDb);
    writeFileSync(join(cwd, 'sound.wav'), encodeWav({ samples, sampleRate }));
    const theirs = praat('Read from file: "sound.wav"', 'To Intensity: 100, 0.002, "yes"', ...valuesAt(frames));
    expect(frames.length).toBeGreaterThan(30);
    return Math.max(...frames.map((frame, i) => Math.abs(ours[frame] + PRAAT_OFFSET_DB - theirs[i])));
  }

  test.each([
    ['a', 75, 16000, 1],
    ['i', 120, 44100, 0.1],
    ['u', 220, 48000, 0.02],
    ['e', 400, 8000, 1],
  ])('every frame of a steady /%s/ at %i Hz is within 0.1 dB', (vowel, pitch, sampleRate, gain) => {
    const samples = synthesiseVoice({ sampleRate, seconds: 0.6, pitch, vowel }).samples.map((sample) => gain * sample);
    expect(worstDb({ samples, sampleRate }, 10)).toBeLessThan(0.1);
  });

  describeWithCorpus('on real speech', () =>
    test.each(['mary.wav', 'bobby.wav'])(
      'every frame of %s within 30 dB of the loudest is within 0.2 dB',
      async (name) => {
        const file = new Blob([readFileSync(join(CORPUS, 'praat', name))]);
        expect(worstDb(await readRecording(await openAudio(blobSource(file))), 30)).toBeLessThan(0.2);
      },
    ),
  );

  test('Praat opens the exported contour, on its own scale', () => {
    const analysis = { name: '', durationSeconds: 0.04, frames: [], intensityDb: [-10, -20, -30, -40] };
    writeFileSync(join(cwd, 'a.Intensity'), [...writeIntensity(analysis)].join(''));
    expect(praat('Read from file: "a.Intensity"', ...valuesAt([0, 1, 3]))).toEqual(
      [83.98, 73.98, 53.98].map((db) => expect.closeTo(db)),
    );
  });
});
