import type { AnalysisOptions, PitchFrame } from './options.ts';
import { PitchTracker } from './pitch-tracker.ts';

/** The live tracker's frames for a whole recording. */
export function trackSamples(samples: Float32Array, sampleRate: number, options: AnalysisOptions = {}): PitchFrame[] {
  const frames: PitchFrame[] = [];
  const tracker = new PitchTracker({ ...options, sampleRate, onFrame: (frame) => frames.push({ ...frame }) });
  tracker.push(samples);
  tracker.flush();
  return frames;
}
