// YIN and the McLeod pitch method. Both start from the squared difference between the frame and its shifted copy,
// Σ (x(n) − x(n + τ))² = m(τ) − 2r(τ), and both prefer the first good lag to the best one.
import type { Fft } from '../dsp/fft.ts';
import type { PeakLocator } from '../dsp/interpolation.ts';
import { climbToPeak, highestPeak } from '../dsp/peaks.ts';
import {
  fftOfAtLeast,
  interpolationSettings,
  isSilent,
  lagCurve,
  numberSetting,
  peakLocatorFor,
  thresholdSetting,
  timeCurve,
  transformFrame,
} from './common.ts';
import { fitGeometry, type Geometry } from './geometry.ts';
import type { Curve, Detector, DetectorContext, Estimate } from './method.ts';
import { withSmoothing } from './smoothed.ts';

const RATE_HZ = 16_000;
/** Two periods of 50 Hz. */
const FRAME_SAMPLES = 640;

abstract class DifferenceDetector implements Detector {
  readonly rateHz: number;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  protected readonly geometry: Geometry;
  /** r(τ), and m(τ): the energy of the samples that overlap at that lag. */
  protected readonly products: Float32Array;
  protected readonly energies: Float32Array;
  /** 1 at a perfect period; the confidence. */
  protected readonly likeness: Float32Array;
  protected readonly locator: PeakLocator;
  private readonly fft: Fft;
  private readonly threshold: number;

  constructor({ range, settings, workspace }: DetectorContext) {
    this.geometry = fitGeometry(range, RATE_HZ, FRAME_SAMPLES);
    const { rateHz, frameSamples, maxLag } = this.geometry;
    this.rateHz = rateHz;
    this.samplesBefore = frameSamples / 2;
    this.samplesAfter = frameSamples / 2;
    this.products = new Float32Array(maxLag + 3);
    this.energies = new Float32Array(maxLag + 3);
    this.likeness = new Float32Array(maxLag + 3);
    this.fft = fftOfAtLeast(frameSamples + maxLag + 3, workspace);
    this.locator = peakLocatorFor(settings);
    this.threshold = settings.threshold as number;
  }

  /** Fills `likeness`, locates the period, and returns its whole lag, or −1. */
  protected abstract choose(): number;

  abstract curves(samples: Float32Array): Curve[];

  analyse(samples: Float32Array, out: Estimate): void {
    this.locator.position = Number.NaN;
    this.likeness.fill(0);
    if (isSilent(samples)) return;
    this.correlate(samples);
    const lag = this.choose();
    if (lag < 0) return;
    out.hz = this.rateHz / this.locator.position;
    out.confidence = Math.min(1, Math.max(0, this.likeness[lag]));
    out.voiced = out.confidence >= this.threshold;
  }

  private correlate(samples: Float32Array): void {
    const { fft, products, energies } = this;
    let energy = 0;
    for (let n = 0; n < samples.length; n++) energy += samples[n] * samples[n];
    transformFrame(fft, samples);
    for (let k = 0; k < fft.size; k++) {
      fft.real[k] = (fft.outReal[k] * fft.outReal[k] + fft.outImag[k] * fft.outImag[k]) / energy;
    }
    fft.imag.fill(0);
    fft.transform();
    let overlapping = 2;
    for (let lag = 0; lag < products.length; lag++) {
      products[lag] = fft.outReal[lag] / fft.size;
      energies[lag] = overlapping;
      const last = samples[samples.length - 1 - lag];
      overlapping -= (samples[lag] * samples[lag] + last * last) / energy;
    }
  }
}

/** De Cheveigné and Kawahara, "YIN, a fundamental frequency estimator for speech and music" (2002), steps 2 to 5. */
class Yin extends DifferenceDetector {
  private readonly dip: number;
  /** −d(τ), for each overlapping sample. */
  private readonly closeness = new Float32Array(this.likeness.length);

  constructor(context: DetectorContext) {
    super(context);
    this.dip = context.settings.dip as number;
  }

  protected choose(): number {
    const { likeness, closeness, products, energies } = this;
    const { minLag, maxLag, frameSamples } = this.geometry;
    let sum = 0;
    for (let lag = 1; lag < likeness.length; lag++) {
      closeness[lag] = (2 * products[lag] - energies[lag]) / (frameSamples - lag);
      sum += closeness[lag];
      likeness[lag] = sum < 0 ? 1 - (closeness[lag] * lag) / sum : 0;
    }
    let first = minLag;
    while (first <= maxLag && likeness[first] <= 1 - this.dip) first++;
    let lag = climbToPeak(likeness, first, minLag, maxLag);
    if (lag < 0) lag = highestPeak(likeness, minLag, maxLag);
    if (lag < 0) return lag;
    // The normalisation shifts a dip a little, so its position is read from d itself.
    const top = climbToPeak(closeness, lag, minLag, maxLag);
    this.locator.locate(top < 0 ? likeness : closeness, top < 0 ? lag : top);
    return lag;
  }

  curves(samples: Float32Array): Curve[] {
    const values = this.likeness.map((value) => 1 - value);
    return [
      timeCurve('frame', 'Frame', samples, this.rateHz),
      lagCurve('difference', 'Normalised difference d′(τ)', values, this.rateHz, this.locator.position),
    ];
  }
}

/** McLeod and Wyvill, "A smarter way to find pitch" (2005): the first key maximum near the highest. */
class McLeod extends DifferenceDetector {
  private readonly share: number;

  constructor(context: DetectorContext) {
    super(context);
    this.share = context.settings.share as number;
  }

  protected choose(): number {
    const { likeness, products, energies } = this;
    const { minLag, maxLag } = this.geometry;
    for (let lag = 0; lag < likeness.length; lag++) {
      likeness[lag] = energies[lag] > 0 ? (2 * products[lag]) / energies[lag] : 0;
    }
    let first = 1;
    while (first <= maxLag && likeness[first] > 0) first++;
    first = Math.max(first, minLag);
    const highest = highestPeak(likeness, first, maxLag);
    if (highest < 0) return highest;
    // A key maximum is the highest peak between two zero crossings.
    while (first < highest && likeness[first] < this.share * likeness[highest]) first++;
    let last = first;
    while (last < maxLag && likeness[last + 1] > 0) last++;
    let lag = highestPeak(likeness, first, last);
    if (lag < 0) lag = highest;
    this.locator.locate(likeness, lag);
    return lag;
  }

  curves(samples: Float32Array): Curve[] {
    return [
      timeCurve('frame', 'Frame', samples, this.rateHz),
      lagCurve('nsdf', 'Normalised square difference n(τ)', this.likeness, this.rateHz, this.locator.position),
    ];
  }
}

export const yin = withSmoothing({
  label: 'YIN',
  summary: 'The first deep dip in the normalised squared difference.',
  settings: {
    dip: numberSetting('Dip threshold', 0.1, 0, 1),
    ...interpolationSettings('lagrange'),
    threshold: thresholdSetting(0.65),
  },
  createDetector: (context) => new Yin(context),
});

export const mpm = withSmoothing({
  label: 'McLeod (MPM)',
  summary: 'The first peak of the normalised ACF that is nearly as high as the highest.',
  settings: {
    share: numberSetting('Share of the highest peak', 0.9, 0, 1),
    ...interpolationSettings('lagrange'),
    threshold: thresholdSetting(0.65),
  },
  createDetector: (context) => new McLeod(context),
});
