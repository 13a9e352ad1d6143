import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { TrackedFrame } from './frame.ts';

const BINS_PER_FRAME = 4;
const BINS_PER_SECOND = BINS_PER_FRAME * FRAMES_PER_SECOND;
/** A Hann window of 40 ms, over which even a piano's lowest note has a level that does not ripple. */
const WINDOW_BINS = 16;
/** −120 dBFS. */
const LEAST_POWER = 1e-12;
/** The resampler takes larger samples for damage, and so does this. */
const MAX_SQUARE = 2 ** 64;

/** The level around each frame, from the samples as they came, at their own rate. Only the constructor allocates. */
export class FrameLevel {
  private readonly weights = Float64Array.from(
    { length: WINDOW_BINS },
    (_, i) => Math.sin((Math.PI * (i + 0.5)) / WINDOW_BINS) ** 2 / (WINDOW_BINS / 2),
  );
  /** The mean square in each of the latest bins. That of the bin being filled is still a sum. */
  private readonly powers: Float64Array;
  /** The window is centred on the frame, or ends as far ahead of it as the method waits. */
  private readonly binsAhead: number;
  private bin = 0;
  private binSamples: number;
  private filledSamples = 0;

  constructor(
    private readonly sampleRate: number,
    delaySeconds: number,
  ) {
    const delayBins = Math.floor(delaySeconds * BINS_PER_SECOND);
    this.binsAhead = Math.min(WINDOW_BINS / 2, delayBins - 1);
    this.powers = new Float64Array(delayBins + 2 * WINDOW_BINS);
    this.binSamples = Math.round(sampleRate / BINS_PER_SECOND);
  }

  write(samples: Float32Array, from: number, to: number): void {
    const { powers, sampleRate } = this;
    for (let at = from; at < to;) {
      const end = Math.min(to, at + this.binSamples - this.filledSamples);
      const slot = this.bin % powers.length;
      let sum = powers[slot];
      this.filledSamples += end - at;
      for (; at < end; at++) {
        const square = samples[at] * samples[at];
        if (square < MAX_SQUARE) sum += square;
      }
      powers[slot] = sum;
      if (this.filledSamples < this.binSamples) return;
      powers[slot] /= this.binSamples;
      const bin = ++this.bin;
      powers[bin % powers.length] = 0;
      this.filledSamples = 0;
      this.binSamples =
        (Math.round(((bin + 1) * sampleRate) / BINS_PER_SECOND) - Math.round((bin * sampleRate) / BINS_PER_SECOND)) | 0;
    }
  }

  /** Sets the level of frame number `index`. */
  measure(index: number, frame: TrackedFrame): void {
    const { powers, weights } = this;
    const first = BINS_PER_FRAME * index + this.binsAhead - WINDOW_BINS;
    let power = 0;
    for (let i = Math.max(0, -first); i < WINDOW_BINS; i++) power += weights[i] * powers[(first + i) % powers.length];
    frame.levelDb = 10 * Math.log10(Math.max(LEAST_POWER, power));
  }
}
