import { expect, it } from 'vitest';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { steadied, VALUES_PER_FRAME, weighPaths } from '../../../src/tracker/path-search.ts';
import { RecordingTracker } from '../../../src/tracker/recording-tracker.ts';
import { trackSamples } from '../../../src/tracker/track-samples.ts';

/** The revised chances of the first two guesses in the middle one of `frames`. */
function weighMiddle(frames) {
  const guesses = new Float32Array(frames.length * VALUES_PER_FRAME);
  for (const [index, frame] of frames.entries()) guesses.set(frame, index * VALUES_PER_FRAME);
  weighPaths(guesses, frames.length);
  const start = (frames.length >> 1) * VALUES_PER_FRAME;
  return [guesses[start + 1], guesses[start + 3]];
}

const around = (frame, middle) => [frame, frame, frame, middle, frame, frame, frame];

it('leaves a lone frame as it is', () => {
  expect(weighMiddle([[200, 0.5, 100, 0.25]])).toEqual([0.5, 0.25]);
});

it('undoes an octave jump, fills a dropout and drops a blip', () => {
  const [jumped, held] = weighMiddle(around([200, 0.95], [400, 0.6, 200, 0.3]));
  expect(held).toBeGreaterThan(0.5);
  expect(jumped).toBeLessThan(0.3);
  expect(weighMiddle(around([200, 0.95], [200, 0.35]))[0]).toBeGreaterThan(0.5);
  expect(weighMiddle(around([], [200, 0.6]))[0]).toBeLessThan(0.3);
});

it.each(['wacf-net', 'wacf', 'yin'])('tracks a long note and its end with %s', (method) => {
  const { samples } = synthesiseVoice({ sampleRate: 8000, seconds: 12, pitch: (time) => (time < 11 ? 160 : 0) });
  const frames = trackSamples(samples, 8000, { method }, RecordingTracker);
  expect(frames).toHaveLength(1200);
  expect(frames.slice(5, 1095).filter(({ f0 }) => Math.abs(f0 - 160) > 1)).toEqual([]);
  expect(frames.slice(1150).filter(({ f0 }) => f0 !== 0)).toEqual([]);
});

it('steadies a pitch between near neighbours, but not at a leap or an edge', () => {
  expect(steadied(100, 102.01, 100)).toBeCloseTo(101, 9);
  expect([steadied(103, 104, 208), steadied(0, 104, 103), steadied(0, 0, 0)]).toEqual([104, 104, 0]);
});
