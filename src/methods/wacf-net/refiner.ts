import { GOERTZEL_FREQUENCIES as POINTS } from '../../dsp/kernels/plain/goertzel.ts';
import type { Workspace } from '../../dsp/kernels/workspace.ts';

const HARMONICS = 7;
/** Four periods under a Hann window put each harmonic's neighbours, and the gaps between, in its nulls. */
const WINDOW_PERIODS = 4;
const SHORTEST_WINDOW_SECONDS = 0.026;
const HIGHEST_HARMONIC_RADIANS = 0.85 * Math.PI;
/** The harmonics count as much as the rough pitch at this precision (one over a relative variance): about 5 cents. */
const EVEN_PRECISION = 100_000;
/** A harmonic no more than this many times the power of the gaps beside it is taken for noise. */
const NOISE_RATIO = 3;
/** A harmonic's weight has halved when it is this far, as a fraction, from where the rough pitch puts it. */
const PLAUSIBLE_ERROR = 0.02;

/**
 * Finds the last cents. η's peak is a cusp a few samples wide at high pitches, and rumble shifts it, so this
 * interpolates each harmonic's spectral peak instead: the spectrum under a window's derivative, over that under the
 * window, is a sinusoid's exact offset. Harmonics count by how far they stand above the gaps beside them, so in noise
 * the rough pitch stays. Only the constructor allocates.
 */
export class Refiner {
  private readonly underWindow: Float32Array;
  private readonly underSlope: Float32Array;
  /** Point p is at (p + 1) / 2 times the pitch: gaps and harmonics in turn. */
  private readonly doubledCosines: Float32Array;
  private readonly sines = new Float64Array(POINTS);
  private readonly powers = new Float64Array(POINTS);
  private readonly windowSums: Float32Array;
  private readonly slopeSums: Float32Array;
  private periodsInWindow = Number.NaN;

  /** The samples given to `refine` have `reachSamples` on each side of the instant. */
  constructor(
    private readonly rateHz: number,
    private readonly reachSamples: number,
    private readonly workspace: Workspace,
  ) {
    this.underWindow = workspace.floats(2 * reachSamples);
    this.underSlope = workspace.floats(2 * reachSamples);
    this.doubledCosines = workspace.floats(POINTS);
    this.windowSums = workspace.floats(2 * POINTS);
    this.slopeSums = workspace.floats(2 * POINTS);
  }

  /** Improves `pitch.hz` in place. */
  refine(samples: Float32Array, pitch: { hz: number }): void {
    const { doubledCosines, sines, powers, windowSums, slopeSums } = this;
    const length = this.applyWindows(samples, pitch);
    const radians = (2 * Math.PI * pitch.hz) / this.rateHz;
    const stepCos = Math.cos(radians / 2);
    const stepSin = Math.sin(radians / 2);
    for (let point = 0, cos = stepCos, sin = stepSin; point < POINTS; point++) {
      doubledCosines[point] = 2 * cos;
      sines[point] = sin;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = nextCos;
    }
    this.workspace.kernels.goertzel(this.underWindow, length, doubledCosines, windowSums);
    this.workspace.kernels.goertzel(this.underSlope, length, doubledCosines, slopeSums);
    let totalPower = Number.MIN_VALUE;
    for (let point = 0; point < POINTS; point++) {
      const beforeLast = windowSums[POINTS + point];
      powers[point] =
        (windowSums[point] - 0.5 * doubledCosines[point] * beforeLast) ** 2 + (sines[point] * beforeLast) ** 2;
      totalPower += powers[point];
    }

    let precision = 0;
    let weightedError = 0;
    for (let harmonic = 1; harmonic <= HARMONICS && harmonic * radians < HIGHEST_HARMONIC_RADIANS; harmonic++) {
      const point = 2 * harmonic - 1;
      const gapPower = 0.5 * (powers[point - 1] + powers[point + 1]) + 1e-6 * totalPower;
      const snr = powers[point] / gapPower - NOISE_RATIO;
      if (!(snr > 0)) continue;
      const cross = slopeSums[point] * windowSums[POINTS + point] - slopeSums[POINTS + point] * windowSums[point];
      const error = (sines[point] * cross) / powers[point] / (harmonic * radians);
      const weight = (4 * snr * (harmonic * this.periodsInWindow) ** 2) / (1 + (error / PLAUSIBLE_ERROR) ** 4);
      precision += weight;
      weightedError += weight * error;
    }
    // Squared, because doubtful harmonics mislead more than their variance says: an echo is clean, but late.
    pitch.hz *= 1 + (weightedError * precision) / (precision ** 2 + EVEN_PRECISION ** 2);
  }

  /** Returns the window's length in samples. */
  private applyWindows(samples: Float32Array, pitch: { hz: number }): number {
    const { underWindow, underSlope, reachSamples: centre } = this;
    const seconds = Math.max(SHORTEST_WINDOW_SECONDS, WINDOW_PERIODS / pitch.hz);
    const halfLength = Math.min(centre - 1, 0.5 * seconds * this.rateHz);
    this.periodsInWindow = (2 * halfLength * pitch.hz) / this.rateHz;
    const middle = halfLength | 0;
    const turn = Math.PI / halfLength;
    const turnCos = Math.cos(turn);
    const turnSin = Math.sin(turn);
    for (let n = 0, cos = 1, sin = 0; n <= middle; n++) {
      underWindow[middle + n] = (1 + cos) * samples[centre + n];
      underWindow[middle - n] = (1 + cos) * samples[centre - n];
      underSlope[middle + n] = -turn * sin * samples[centre + n];
      underSlope[middle - n] = turn * sin * samples[centre - n];
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
    return 2 * middle + 1;
  }
}
