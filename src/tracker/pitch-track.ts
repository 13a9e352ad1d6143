import type { PitchFrame } from './frame.ts';

/** A whole contour: three arrays of one length, with an entry for every 10 ms. */
export interface PitchTrack {
  /** Seconds. */
  time: number[];
  /** Hz; 0 when unvoiced. */
  f0: number[];
  /** 0–1. */
  confidence: number[];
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
