import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { centsBetween } from '../../../src/dsp/units.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { RecordingTracker } from '../../../src/tracker/recording-tracker.ts';
import { trackSamples } from '../../../src/tracker/track-samples.ts';

const pitch = (time) => 150 * 2 ** (time / 2);
const glide = (sampleRate, seconds) => synthesiseTone({ sampleRate, seconds, pitch, harmonics: [1, 0.5, 0.3] });

it.each([
  [22050, 0],
  [22050, 0.333],
  [11025, 1],
  [8000, 4],
  [11025, 4.51],
])('at %d Hz, %d s of sound has the live tracker’s times, and the pitch of each', (sampleRate, seconds) => {
  const samples = glide(sampleRate, seconds);
  const frames = trackSamples(samples, sampleRate, {}, RecordingTracker);
  const timesOf = (some) => some.map(({ time }) => time);
  expect(timesOf(frames)).toEqual(timesOf(trackSamples(samples, sampleRate, { method: 'wacf' })));
  // At 600 cents a second, one frame's shift would be 6 cents.
  for (const { time, f0 } of frames.slice(8, -8)) expect(Math.abs(centsBetween(f0, pitch(time)))).toBeLessThan(2);
});

it('gives identical frames for any block size', async () => {
  const samples = glide(8000, 4.3);
  const whole = trackSamples(samples, 8000, {}, RecordingTracker);
  const property = fc.property(fc.oneof(fc.constant(32000), fc.integer({ min: 1, max: 40000 })), (size) => {
    const frames = [];
    const tracker = new RecordingTracker({ sampleRate: 8000, onFrame: (frame) => frames.push({ ...frame }) });
    for (let at = 0; at < samples.length; at += size) tracker.push(samples.subarray(at, at + size));
    tracker.flush();
    expect(frames).toEqual(whole);
  });
  await fc.assert(property, { seed: 1, numRuns: 4 });
});
