import type { PitchFrame, TrackingOptions } from './options.ts';
import { PitchTracker } from './pitch-tracker.ts';

/** A whole contour: three arrays of one length, with an entry for every 10 ms. */
export interface PitchTrack {
  /** Seconds. */
  time: number[];
  /** Hz; 0 when unvoiced. */
  f0: number[];
  /** 0–1. */
  confidence: number[];
}

export interface TrackSamplesOptions extends TrackingOptions {
  /** The rate of the samples, in Hz. */
  sampleRate: number;
}

/** An empty track, and the listener that fills it. */
export function collectTrack(): { track: PitchTrack; onFrame: (frame: PitchFrame) => void } {
  const track: PitchTrack = { time: [], f0: [], confidence: [] };
  const onFrame = ({ time, f0, confidence }: PitchFrame) => {
    track.time.push(time);
    track.f0.push(f0);
    track.confidence.push(confidence);
  };
  return { track, onFrame };
}

/** The contour of mono samples in ±1: the frames that a `PitchTracker` would report. */
export function pitchTrackOf(samples: ArrayLike<number>, options: TrackSamplesOptions): PitchTrack {
  if (typeof options !== 'object') throw new TypeError('Give the sample rate as an option: { sampleRate: 48000 }.');
  const { track, onFrame } = collectTrack();
  const tracker = new PitchTracker({ ...options, onFrame });
  tracker.push(samples);
  tracker.flush();
  return track;
}
