export interface PitchFrame {
  /** The instant that the estimate describes, in seconds from the first sample. */
  time: number;
  /** Hz; 0 when unvoiced. */
  f0: number;
  /** 0–1. */
  confidence: number;
}

/** A frame as a tracker reports it. */
export interface TrackedFrame extends PitchFrame {
  /** The RMS level in dBFS: a sine with peaks at 0.5 is −9. Digital silence is −120. */
  levelDb: number;
  /** What a tuner shows: the centre of the note in Hz, without its vibrato; 0 when unvoiced. */
  steadyF0: number;
}
