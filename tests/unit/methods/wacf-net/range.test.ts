// One network covers every pitch, and a range only limits what it reports.
import { describe, expect, it } from 'vitest';
import { centsBetween } from '../../../../src/dsp/units.ts';
import { synthesiseNoise } from '../../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../../src/synthesis/random.ts';
import { synthesiseTone } from '../../../../src/synthesis/tone.ts';
import { PitchTracker } from '../../../../src/tracker/pitch-tracker.ts';
import { RecordingTracker } from '../../../../src/tracker/recording-tracker.ts';
import { trackSamples } from '../../../../src/tracker/track-samples.ts';

const RATE = 16000;
const tone = (pitch, seconds = 0.6) =>
  synthesiseTone({ sampleRate: RATE, seconds, pitch, harmonics: pitch > 2000 ? [1] : [1, 0.5, 0.3, 0.2] });

/** The steady frames, each with the side of the range that its pitch lies on. */
function track(samples, options) {
  const frames = [];
  const onFrame = (frame) => frames.push({ ...frame, outside: tracker.estimate.outside });
  const tracker = new PitchTracker({ sampleRate: RATE, ...options, onFrame });
  tracker.push(samples);
  return frames.slice(15);
}

const distinct = (frames, key) => [...new Set(frames.map((frame) => frame[key]))];

it.each([
  [440, { preset: 'speech' }, 1],
  [1319, { preset: 'voice' }, 1],
  [41.2, { preset: 'voice' }, -1],
  [220, { minHz: 300 }, -1],
  [220, { maxHz: 150 }, 1],
])('%d Hz with %o is unvoiced, and on side %d of the range', (hz, options, side) => {
  const frames = track(tone(hz), options);
  expect(distinct(frames, 'f0')).toEqual([0]);
  expect(distinct(frames, 'outside')).toEqual([side]);
});

it.each([
  [4263, { preset: 'instrument' }],
  [420, { preset: 'speech' }],
  [48, { preset: 'voice' }],
  [191, { minHz: 200, maxHz: 300 }],
])('%d Hz with %o is within a semitone of the edge, and is named', (hz, options) => {
  for (const { f0, outside } of track(tone(hz), options)) {
    expect(Math.abs(centsBetween(f0, hz))).toBeLessThan(3);
    expect(outside).toBe(0);
  }
});

it('a pitch inside two ranges gives the same frames in both', () => {
  const samples = tone((time) => 150 + 100 * time);
  expect(track(samples, { minHz: 120, maxHz: 300 })).toEqual(track(samples, { preset: 'instrument' }));
});

it('an end replaces only that end of the preset', () => {
  expect(track(tone(1500), { preset: 'speech', maxHz: 2000 })[0].f0).toBeCloseTo(1500, -1);
  expect(track(tone(40), { preset: 'speech', maxHz: 2000 })[0].f0).toBe(0);
});

describe.each([
  ['live', PitchTracker],
  ['with hindsight', RecordingTracker],
])('%s, without voicing', (_, Tracker) => {
  it.each([
    ['a tone above it', tone(880)],
    ['a tone below it', tone(70)],
    ['noise', synthesiseNoise('pink', RATE, RATE, seededRandom(1))],
  ])('every frame of %s has a guess within the range', (_, samples) => {
    const frames = trackSamples(samples, RATE, { minHz: 150, maxHz: 300, voicing: false }, Tracker);
    expect(frames.filter(({ f0 }) => !(f0 >= 150 && f0 <= 300))).toEqual([]);
  });
});

it.each([
  [{ minHz: 20 }, 'The lowest pitch (minHz) must be a number from 27.5 to 4200 Hz, not 20.'],
  [{ maxHz: '900' }, 'The highest pitch (maxHz) must be a number from 27.5 to 4200 Hz, not "900".'],
  [{ maxHz: Number.NaN }, 'not NaN'],
  [{ preset: 'speech', minHz: 500 }, 'The lowest pitch, 500 Hz, must be under the highest, 400 Hz.'],
])('%o is refused', (options, message) => {
  expect(() => trackSamples(new Float32Array(0), RATE, options)).toThrow(message);
});

it.each(['wacf', 'yin'])('%s searches only the range, and so finds the period twice over', (method) => {
  for (const { f0 } of track(tone(440), { method, minHz: 150, maxHz: 300 }))
    expect(Math.abs(centsBetween(f0, 220))).toBeLessThan(15);
});
