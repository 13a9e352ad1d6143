import type { AnalysisOptions, PitchFrame } from './options.ts';
import type { PathTracker } from './path-tracker.ts';
import { PitchTracker } from './pitch-tracker.ts';

export type TrackerClass = typeof PitchTracker | typeof PathTracker;

/** The frames of a whole recording: those of the live tracker, unless another is given. */
export function trackSamples(
  samples: Float32Array,
  sampleRate: number,
  options: AnalysisOptions = {},
  Tracker: TrackerClass = PitchTracker,
): PitchFrame[] {
  const frames: PitchFrame[] = [];
  const tracker = new Tracker({ ...options, sampleRate, onFrame: (frame) => frames.push({ ...frame }) });
  tracker.push(samples);
  tracker.flush();
  return frames;
}
