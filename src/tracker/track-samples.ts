import type { PitchFrame, TrackingOptions } from './options.ts';
import { PitchTracker } from './pitch-tracker.ts';
import type { RecordingTracker } from './recording-tracker.ts';

export type TrackerClass = typeof PitchTracker | typeof RecordingTracker;

/** The frames of a whole recording: those of the live tracker, unless another is given. */
export function trackSamples(
  samples: Float32Array,
  sampleRate: number,
  options: TrackingOptions = {},
  Tracker: TrackerClass = PitchTracker,
): PitchFrame[] {
  const frames: PitchFrame[] = [];
  const tracker = new Tracker({ ...options, sampleRate, onFrame: (frame) => frames.push({ ...frame }) });
  tracker.push(samples);
  tracker.flush();
  return frames;
}
