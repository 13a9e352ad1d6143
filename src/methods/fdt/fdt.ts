// The fast direct transform marks the start of each period; the pitch is read from the marks around each instant.
import { numberSetting, thresholdSetting, timeCurve } from '../common.ts';
import { fitGeometryAtRate, type Geometry } from '../geometry.ts';
import type { Curve, Detector, DetectorContext, Estimate } from '../method.ts';
import { withSmoothing } from '../smoothed.ts';
import { PitchPoints } from './pitch-points.ts';
import { DirectTransform } from './transform.ts';

const PAPER_RATE_HZ = 16_000;
/** The paper has no frames. This holds three periods of 50 Hz. */
const SPAN_SAMPLES = 960;
/** Periods count for less the farther they are from the instant, and for nothing at this distance. */
const NEAR_SECONDS = 0.015;
/** A gap this far from the usual one has lost or gained a mark. */
const REGULAR_SHARE = 0.2;

class FdtDetector implements Detector {
  readonly rateHz: number;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  private readonly geometry: Geometry;
  private readonly transform: DirectTransform;
  private readonly pitchPoints: PitchPoints;
  private readonly threshold: number;

  constructor({ range, settings }: DetectorContext) {
    this.geometry = fitGeometryAtRate(range, PAPER_RATE_HZ, SPAN_SAMPLES);
    const beta = Math.round(settings.beta as number);
    const gamma = Math.round(settings.gamma as number);
    const margin = beta + (gamma >> 1);
    this.rateHz = this.geometry.rateHz;
    this.samplesBefore = this.geometry.frameSamples / 2 + margin;
    this.samplesAfter = this.samplesBefore;
    this.transform = new DirectTransform(2 * this.samplesBefore, beta, gamma, settings.lambda as number);
    this.pitchPoints = new PitchPoints(2 * this.samplesBefore, margin);
    this.threshold = settings.threshold as number;
  }

  analyse(samples: Float32Array, out: Estimate): void {
    this.transform.compute(samples);
    this.pitchPoints.find(this.transform);
    const { floors, count, period } = this.pitchPoints;
    if (period === 0) return;
    let weights = 0;
    let weighted = 0;
    const near = Math.max(period, NEAR_SECONDS * this.rateHz);
    for (let i = 1; i < count; i++) {
      const gap = floors[i] - floors[i - 1];
      const weight = 1 - Math.abs(floors[i] - gap / 2 - this.samplesBefore) / near;
      if (weight <= 0 || Math.abs(gap - period) > REGULAR_SHARE * period) continue;
      weights += weight;
      weighted += weight * gap;
    }
    const { minLag, maxLag } = this.geometry;
    const lag = Math.min(maxLag, Math.max(minLag, weights > 0 ? weighted / weights : period));
    out.hz = this.rateHz / lag;
    if (weights > 0) this.judgeVoicing(Math.round(lag), out);
  }

  /** The paper has no voicing decision beyond λ. Ours asks how alike the signal and its copy one period later are. */
  private judgeVoicing(lag: number, out: Estimate): void {
    const { signal } = this.transform;
    const length = this.geometry.maxLag;
    const first = this.samplesBefore - ((length + lag) >> 1);
    let product = 0;
    let energy = 0;
    for (let n = first; n < first + length; n++) {
      product += 2 * signal[n] * signal[n + lag];
      energy += signal[n] * signal[n] + signal[n + lag] * signal[n + lag];
    }
    out.confidence = product > 0 ? Math.min(1, product / energy) : 0;
    out.voiced = out.confidence >= this.threshold;
  }

  curves(): Curve[] {
    const { rateHz, transform } = this;
    const { points, count } = this.pitchPoints;
    const marks = Array.from(points.subarray(0, count), (point) => (point - this.samplesBefore) / rateHz);
    return [
      { ...timeCurve('frame', 'Waveform and pitch marks', transform.signal, rateHz), marks },
      timeCurve('smoothed', 'Smoothed twice', transform.smoothed, rateHz),
      { ...timeCurve('ruggedness', 'Ruggedness', transform.ruggedness, rateHz), marks },
      timeCurve('deviation', 'Deviation', transform.deviation, rateHz),
    ];
  }
}

export const fdt = withSmoothing({
  label: 'Fast direct transform',
  summary: 'Marks the deepest valley of each period in the smoothed waveform, and measures their spacing.',
  settings: {
    beta: numberSetting('Smoothing section β', 16, 1, 64),
    gamma: numberSetting('Transform section γ', 32, 2, 128),
    lambda: numberSetting('Deviation threshold λ', 0.05, 0, 1),
    threshold: thresholdSetting(0.55),
  },
  createDetector: (context) => new FdtDetector(context),
});
