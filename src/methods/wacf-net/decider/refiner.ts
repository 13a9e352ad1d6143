import { GOERTZEL_FREQUENCIES as POINTS } from '../../../dsp/kernels/plain/goertzel.ts';
import type { Floats, Workspace } from '../../../dsp/kernels/workspace.ts';

const HARMONICS = 7;
/** An even number of periods under a Hann window, from four up, puts the other harmonics and the gaps in its nulls. */
const FEWEST_PERIODS = 4;
const WINDOW_SECONDS = 0.028;
/** A longer window's main lobe would be narrower than the rough pitch is sure. */
const MOST_PERIODS = 30;
const HIGHEST_HARMONIC_RADIANS = 0.85 * Math.PI;
/** A stretch of the partials is half believed when it is four times its own uncertainty. */
const EVEN_EVIDENCE = 4 ** 2;
/** The harmonics count as much as the rough pitch at this precision (one over a relative variance): about 5 cents. */
const EVEN_PRECISION = 100_000;
/** The rough pitch is seldom further off than this fraction, so a larger correction needs more precision. */
const USUAL_ERROR = 0.006;
/** A look this precise, about half a cent, cannot be bettered by another. */
const AMPLE_PRECISION = 10_000_000;
/** A first look this precise and this far from the rough pitch, as a fraction, earns a second. */
const PROMISING_PRECISION = 10_000;
const SECOND_LOOK_ERROR = 0.003;
/** Rumble is suspected where the gap under the fundamental has this many times the power of the gap over it. */
const RUMBLE_RATIO = 3;
const WIDEST_STEP_SAMPLES = 4;
/** A harmonic no more than this many times the power of the gaps beside it is taken for noise. */
const NOISE_RATIO = 3;
/** A harmonic's weight has halved when it is this far, as a fraction, from where the rough pitch puts it. */
const PLAUSIBLE_ERROR = 0.02;

/**
 * Finds the last cents. η's peak is a cusp a few samples wide at high pitches, and rumble shifts it, so this
 * interpolates each harmonic's spectral peak instead: the spectrum under a window's derivative, over that under the
 * window, is a sinusoid's exact offset. Harmonics count by how far they stand above the gaps beside them, so in noise
 * the rough pitch stays. A stiff string's partial h lies sharp in proportion to h² − 1; where the partials show that,
 * the pitch is the first one's. Only the constructor allocates.
 */
export class Refiner {
  private readonly underWindow: Floats;
  private readonly underSlope: Floats;
  /** Point p is at (p + 1) / 2 times the pitch: gaps and harmonics in turn. */
  private readonly doubledCosines: Floats;
  private readonly sines = new Float64Array(POINTS);
  private readonly powers = new Float64Array(POINTS);
  private readonly windowSums: Floats;
  private readonly slopeSums: Floats;
  private roughHz = Number.NaN;
  private hz = Number.NaN;
  private precision = Number.NaN;
  private fewestPeriods = FEWEST_PERIODS;
  private periodsInWindow = Number.NaN;

  /** In the samples given to `refine`, the instant is at index `centre`, and no window is longer than `longestSamples`. */
  constructor(
    private readonly rateHz: number,
    private readonly centre: number,
    longestSamples: number,
    private readonly workspace: Workspace,
  ) {
    this.underWindow = workspace.floats(longestSamples);
    this.underSlope = workspace.floats(longestSamples);
    this.doubledCosines = workspace.floats(POINTS);
    this.windowSums = workspace.floats(2 * POINTS);
    this.slopeSums = workspace.floats(2 * POINTS);
  }

  /** Improves `pitch.hz` in place. */
  refine(samples: Float32Array, pitch: { hz: number }): void {
    this.roughHz = pitch.hz;
    this.hz = pitch.hz;
    this.fewestPeriods = FEWEST_PERIODS;
    this.measure(samples);
    if (this.precision < AMPLE_PRECISION && this.powers[0] > RUMBLE_RATIO * this.powers[2]) {
      // A window twice as long keeps the rumble out of the fundamental, which may be all that there is to go by.
      this.hz = pitch.hz;
      this.fewestPeriods = 2 * FEWEST_PERIODS;
      this.measure(samples);
    }
    // Off the true pitch, harmonics leak into the gaps and look noisier than they are.
    if (this.precision > PROMISING_PRECISION && Math.abs(this.hz / pitch.hz - 1) > SECOND_LOOK_ERROR)
      this.measure(samples);
    // Squared, because doubtful harmonics mislead more than their variance says: an echo is clean, but late.
    const needed = EVEN_PRECISION * (1 + ((this.hz / pitch.hz - 1) / USUAL_ERROR) ** 2);
    const trust = this.precision ** 2 / (this.precision ** 2 + needed ** 2);
    pitch.hz += trust * (this.hz - pitch.hz);
  }

  /** Moves `hz` to where the harmonics around it put the pitch, and sets `precision`. */
  private measure(samples: Float32Array): void {
    const { doubledCosines, sines, powers, windowSums, slopeSums } = this;
    const length = this.applyWindows(samples);
    const radians = (2 * Math.PI * this.hz) / this.rateHz;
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
    let sumOfErrors = 0;
    let sumOfStretches = 0;
    let sumOfSquares = 0;
    let sumOfProducts = 0;
    const harmonics = Math.min(HARMONICS, Math.max(1, (HIGHEST_HARMONIC_RADIANS / radians) | 0));
    for (let harmonic = 1; harmonic <= harmonics; harmonic++) {
      const point = 2 * harmonic - 1;
      // A gap above half the rate would fold back onto a harmonic.
      const upperGap = (harmonic + 0.5) * radians < Math.PI ? point + 1 : point - 1;
      const lowerGap = harmonic === 1 && this.fewestPeriods > FEWEST_PERIODS ? upperGap : point - 1;
      const gapPower = 0.5 * (powers[lowerGap] + powers[upperGap]) + 1e-6 * totalPower;
      const snr = powers[point] / gapPower - NOISE_RATIO;
      if (!(snr > 0)) continue;
      const cross = slopeSums[point] * windowSums[POINTS + point] - slopeSums[POINTS + point] * windowSums[point];
      const error = (sines[point] * cross) / powers[point] / (harmonic * radians);
      const fromRough = error + this.hz / this.roughHz - 1;
      const weight = (4 * snr * (harmonic * this.periodsInWindow) ** 2) / (1 + (fromRough / PLAUSIBLE_ERROR) ** 4);
      const stretch = harmonic * harmonic - 1;
      precision += weight;
      sumOfErrors += weight * error;
      sumOfStretches += weight * stretch;
      sumOfSquares += weight * stretch * stretch;
      sumOfProducts += weight * stretch * error;
    }
    this.precision = precision;
    if (!(precision > 0)) return;
    // A weighted line through the errors: its slope is the stiffness, and where it starts is the first partial.
    const meanStretch = sumOfStretches / precision;
    const slopePrecision = sumOfSquares - meanStretch * sumOfStretches + 1e-9 * sumOfSquares + 1;
    const slope = Math.max(0, sumOfProducts - meanStretch * sumOfErrors) / slopePrecision;
    const evidence = (slope * slope * slopePrecision) ** 2;
    const belief = evidence / (evidence + EVEN_EVIDENCE ** 2);
    this.hz *= 1 + sumOfErrors / precision - belief * slope * meanStretch;
  }

  /** Returns the window's length in samples. */
  private applyWindows(samples: Float32Array): number {
    const { underWindow, underSlope } = this;
    const periods = Math.min(
      MOST_PERIODS,
      Math.max(this.fewestPeriods, 2 * Math.round((WINDOW_SECONDS * this.hz) / 2)),
    );
    // Second differences keep rumble from leaking into the fundamental. Wide ones do not raise a whine far above it.
    const step = Math.max(1, Math.min(WIDEST_STEP_SAMPLES, (0.1 * this.rateHz) / this.hz) | 0);
    const halfLength = Math.min(underWindow.length / 2 - 1 - step, (0.5 * periods * this.rateHz) / this.hz);
    this.periodsInWindow = (2 * halfLength * this.hz) / this.rateHz;
    const middle = halfLength | 0;
    // A low note's window takes from the past what has not yet arrived.
    const centre = Math.min(this.centre, samples.length - 1 - step - middle);
    const turn = Math.PI / halfLength;
    const turnCos = Math.cos(turn);
    const turnSin = Math.sin(turn);
    for (let n = 0, cos = 1, sin = 0; n <= middle; n++) {
      const later = samples[centre + n - step] - 2 * samples[centre + n] + samples[centre + n + step];
      const earlier = samples[centre - n - step] - 2 * samples[centre - n] + samples[centre - n + step];
      underWindow[middle + n] = (1 + cos) * later;
      underWindow[middle - n] = (1 + cos) * earlier;
      underSlope[middle + n] = -turn * sin * later;
      underSlope[middle - n] = turn * sin * earlier;
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
    return 2 * middle + 1;
  }
}
