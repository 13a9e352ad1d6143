// Shimamura and Kobayashi, "Weighted autocorrelation for pitch extraction of noisy speech" (2001), section II.
import { highestPeak, lagrangeOffset } from '../dsp/peaks.ts';
import { fitGeometry } from './geometry.ts';
import { LagCurves } from './lag-curves.ts';
import type { Curve, Detector, DetectorContext, Estimate, Method } from './method.ts';

const PAPER_RATE_HZ = 10_000;
const PAPER_FRAME_SAMPLES = 256;
/** The paper has no voicing decision. Ours asks how alike the frame and its copy one period later are. */
const VOICED_CONFIDENCE = 0.6;
/** Below this share of the frame, too few samples overlap for their likeness to be trusted in full. */
const TRUSTED_OVERLAP = 0.6;

class WeightedAutocorrelation implements Detector {
  readonly rateHz: number;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  private readonly lagCurves: LagCurves;

  constructor({ range, settings, workspace }: DetectorContext) {
    const geometry = fitGeometry(range, PAPER_RATE_HZ, PAPER_FRAME_SAMPLES);
    this.rateHz = geometry.rateHz;
    this.samplesBefore = geometry.frameSamples / 2;
    this.samplesAfter = geometry.frameSamples / 2;
    this.lagCurves = new LagCurves(geometry, settings.k as number, workspace);
  }

  analyse(samples: Float32Array, out: Estimate): void {
    const { acf, eta, geometry } = this.lagCurves;
    this.lagCurves.compute(samples, 0);
    const lag = highestPeak(eta, geometry.minLag, geometry.maxLag);
    if (lag < 0) return;
    out.hz = this.rateHz / (lag + lagrangeOffset(eta[lag - 1], eta[lag], eta[lag + 1]));
    const overlap = Math.max(TRUSTED_OVERLAP, 1 - lag / geometry.frameSamples);
    out.confidence = Math.min(1, Math.max(0, acf[lag] / overlap));
    out.voiced = out.confidence >= VOICED_CONFIDENCE;
  }

  curves(): Curve[] {
    return this.lagCurves.describe();
  }
}

export const wacf: Method = {
  label: 'Weighted autocorrelation',
  summary: 'The highest peak of η = ACF / (AMDF + k), as Shimamura and Kobayashi wrote it.',
  settings: { k: { kind: 'number', label: 'k', default: 1, min: 0.001, max: 65536 } },
  createDetector: (context) => new WeightedAutocorrelation(context),
};
