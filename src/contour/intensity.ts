// The intensity contour, with the window and the removal of the mean that Praat's "To Intensity" has at its default 100 Hz.
import { besselI0 } from '../dsp/bessel.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { Interval } from './contour.ts';
import { SILENCE_DB } from './levels.ts';
import { framesIn } from './measure.ts';

/** Praat takes full scale for 1 Pa, and counts from 20 µPa. Its figures are this much higher than dB from full scale. */
export const PRAAT_OFFSET_DB = 20 * Math.log10(1 / 20e-6);

/** The window changes little within 1 ms, so samples are first summed in bins of that length. */
const BINS_PER_SECOND = 1000;
const BINS_PER_FRAME = BINS_PER_SECOND / FRAMES_PER_SECOND;
const WINDOW_BINS = 64;
/** With side lobes this low, the periods of a voice above 100 Hz leave no ripple. */
const KAISER_BETA = 2 * Math.PI ** 2 + 0.5;

/** The power around each frame's time, in dB from full scale, for blocks of any size. A sine with peaks at 0.5 is −9. */
export class IntensityMeter {
  private readonly intensityDb: number[] = [];
  private readonly weights = Float64Array.from({ length: WINDOW_BINS }, (_, bin) =>
    besselI0(KAISER_BETA * Math.sqrt(1 - ((2 * bin + 1) / WINDOW_BINS - 1) ** 2)),
  );
  /** Rings of the last bins. One that lies outside the sound has no samples. */
  private readonly counts = new Float64Array(WINDOW_BINS);
  private readonly sums = new Float64Array(WINDOW_BINS);
  private readonly squares = new Float64Array(WINDOW_BINS);
  private bin = 0;
  private position = 0;

  constructor(private readonly sampleRate: number) {}

  push(samples: Float32Array): void {
    for (let read = 0; read < samples.length;) {
      const binEnd = Math.ceil(((this.bin + 1) * this.sampleRate) / BINS_PER_SECOND);
      const count = Math.min(samples.length - read, binEnd - this.position);
      const place = this.bin % WINDOW_BINS;
      let [sum, square] = [this.sums[place], this.squares[place]];
      for (const end = read + count; read < end; read++) {
        // A damaged sample counts as silence, as it does for the tracker.
        const sample = Math.abs(samples[read]) < 1e6 ? samples[read] : 0;
        sum += sample;
        square += sample * sample;
      }
      this.sums[place] = sum;
      this.squares[place] = square;
      this.counts[place] += count;
      this.position += count;
      if (this.position === binEnd) this.closeBin();
    }
  }

  /** Ends the sound, and returns a value for each of its `frameCount` frames. */
  finish(frameCount: number): number[] {
    while (this.intensityDb.length < frameCount) this.closeBin();
    this.intensityDb.length = frameCount;
    return this.intensityDb;
  }

  private closeBin(): void {
    this.bin++;
    if (this.bin === this.intensityDb.length * BINS_PER_FRAME + WINDOW_BINS / 2) this.intensityDb.push(this.windowDb());
    const place = this.bin % WINDOW_BINS;
    this.counts[place] = this.sums[place] = this.squares[place] = 0;
  }

  private windowDb(): number {
    let [count, sum, weighedCount, weighedSum, weighedSquare] = [0, 0, 0, 0, 0];
    for (let i = 0; i < WINDOW_BINS; i++) {
      const place = (this.bin + i) % WINDOW_BINS;
      count += this.counts[place];
      sum += this.sums[place];
      weighedCount += this.weights[i] * this.counts[place];
      weighedSum += this.weights[i] * this.sums[place];
      weighedSquare += this.weights[i] * this.squares[place];
    }
    const mean = sum / count;
    const power = (weighedSquare - 2 * mean * weighedSum) / weighedCount + mean * mean;
    return power > 0 ? Math.max(SILENCE_DB, 10 * Math.log10(power)) : SILENCE_DB;
  }
}

export interface IntensityMeasures {
  /** The mean of the power, which Praat calls "energy". */
  meanDb: number;
  minDb: number;
  maxDb: number;
}

/** Of all an interval's frames, voiced or not. Undefined if it lies outside the contour. */
export function measureIntensity(intensityDb: ArrayLike<number>, interval: Interval): IntensityMeasures | undefined {
  const { from, to } = framesIn(interval, intensityDb.length);
  if (from < 0 || from >= intensityDb.length) return undefined;
  let [power, minDb, maxDb] = [0, intensityDb[from], intensityDb[from]];
  for (let i = from; i < to; i++) {
    power += 10 ** (intensityDb[i] / 10);
    minDb = Math.min(minDb, intensityDb[i]);
    maxDb = Math.max(maxDb, intensityDb[i]);
  }
  return { meanDb: 10 * Math.log10(power / (to - from)), minDb, maxDb };
}

/** On the line between two frames. Undefined outside the contour. */
export function intensityAt(intensityDb: ArrayLike<number>, seconds: number): number | undefined {
  const position = seconds * FRAMES_PER_SECOND;
  const before: number | undefined = intensityDb[Math.floor(position)];
  if (before === undefined) return undefined;
  return before + (position % 1) * ((intensityDb[Math.ceil(position)] ?? before) - before);
}
