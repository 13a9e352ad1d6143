// The tracker as the library offers it. Looking for a caller's mistakes is kept off the audio thread.
import { warnOfFileBytes } from './check-samples.ts';
import { ANALYSIS_OPTIONS, checkOptionNames, LISTENER_OPTIONS } from './mistakes.ts';
import type { PitchTrackerOptions, TrackingOptions } from './options.ts';
import { collectTrack, type PitchTrack } from './pitch-track.ts';
import { PitchTracker as Tracker } from './pitch-tracker.ts';

const SAMPLE_OPTIONS = ['sampleRate', ...ANALYSIS_OPTIONS, 'simd'];

/** Turns a stream of samples into frames, which do not depend on how the stream is cut into blocks. */
export class PitchTracker extends Tracker {
  private hasBegun = false;

  /** Throws a RangeError, naming the valid values, for an option that it cannot honour. */
  constructor(options: PitchTrackerOptions) {
    checkOptionNames('PitchTracker', options, [...SAMPLE_OPTIONS, ...LISTENER_OPTIONS]);
    super(options);
  }

  override push(samples: ArrayLike<number>): void {
    super.push(samples);
    if (!this.hasBegun) warnOfFileBytes(samples);
    this.hasBegun ||= samples.length > 0;
  }
}

export interface TrackSamplesOptions extends TrackingOptions {
  /** The rate of the samples, in Hz. */
  sampleRate: number;
}

/** The contour of mono samples in ±1: the frames that a `PitchTracker` would report. */
export function trackSamples(samples: ArrayLike<number>, options: TrackSamplesOptions): PitchTrack {
  checkOptionNames('trackSamples', options, [...SAMPLE_OPTIONS, ...LISTENER_OPTIONS.slice(1)]);
  const { track, onFrame } = collectTrack();
  const tracker = new Tracker({ ...options, onFrame });
  tracker.push(samples);
  warnOfFileBytes(samples);
  tracker.flush();
  return track;
}
