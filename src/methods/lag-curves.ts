// Shimamura and Kobayashi, "Weighted autocorrelation for pitch extraction of noisy speech" (2001), equations 1, 6, 7.
import type { Floats, Workspace } from '../dsp/kernels/workspace.ts';
import { highestPeak, lagrangeOffset } from '../dsp/peaks.ts';
import { SILENT_POWER } from './common.ts';
import type { Curve } from './curve.ts';
import type { Geometry } from './geometry.ts';

/**
 * The paper's k suits 16-bit integers. Frames here are scaled to an RMS of 1, so that level does not matter, and k is
 * read as if that RMS were 2048: speech at −24 dBFS.
 */
export const RMS_ON_PAPERS_SCALE = 2048;

/** η(τ) = φ(τ) / (ψ(τ) + k): equation 7. Does not allocate. */
export function weightByAmdf(acf: Float32Array, amdf: Float32Array, k: number, out: Float32Array): void {
  for (let lag = 0; lag < out.length; lag++) out[lag] = acf[lag] / (amdf[lag] + k);
}

/** φ, ψ and η of one frame, scaled so that φ(0) = 1. */
export class LagCurves {
  /** The scaled frame, then the zeros that the kernel reads past its end. */
  readonly frame: Floats;
  readonly acf: Floats;
  readonly amdf: Floats;
  readonly eta: Floats;
  /** The frame's mean square before scaling; 0 in silence. */
  power = 0;
  private readonly k: number;

  constructor(
    readonly geometry: Geometry,
    paperK: number,
    private readonly workspace: Workspace,
  ) {
    const lags = 8 * Math.ceil((geometry.maxLag + 3) / 8);
    this.k = paperK / RMS_ON_PAPERS_SCALE;
    this.frame = workspace.floats(geometry.frameSamples + 8);
    this.acf = workspace.floats(lags);
    this.amdf = workspace.floats(lags);
    this.eta = workspace.floats(lags);
  }

  /** Analyses the frame that begins at `samples[start]`. Does not allocate. */
  compute(samples: Float32Array, start: number): void {
    const { frameSamples: length, stride = 1 } = this.geometry;
    const terms = Math.ceil(length / stride);
    let energy = 0;
    for (let n = 0; n < length; n += stride) energy += samples[start + n] * samples[start + n];
    this.power = energy > SILENT_POWER * terms ? energy / terms : 0;
    const gain = this.power > 0 ? 1 / Math.sqrt(this.power) : 0;
    for (let n = 0; n < length; n++) this.frame[n] = gain * samples[start + n];
    this.workspace.kernels.correlate(this.frame, length, stride, this.acf, this.amdf);
    weightByAmdf(this.acf, this.amdf, this.k, this.eta);
  }

  /** The frame and its three curves, each with the period that it would choose. Allocates. */
  describe(): Curve[] {
    const { rateHz, frameSamples } = this.geometry;
    const step = 1 / rateHz;
    const lagAxis = { axis: 'lag', start: 0, step } as const;
    const frame = this.frame.subarray(0, frameSamples);
    const notches = this.amdf.map((value) => -value);
    return [
      { id: 'frame', label: 'Frame', axis: 'time', start: (-frameSamples / 2) * step, step, values: frame },
      { id: 'acf', label: 'ACF φ(τ)', ...lagAxis, values: this.acf, peak: this.peakSeconds(this.acf) },
      { id: 'amdf', label: 'AMDF ψ(τ)', ...lagAxis, values: this.amdf, peak: this.peakSeconds(notches) },
      { id: 'eta', label: 'Weighted η(τ)', ...lagAxis, values: this.eta, peak: this.peakSeconds(this.eta) },
    ];
  }

  private peakSeconds(values: Float32Array): number | undefined {
    const { minLag, maxLag, rateHz } = this.geometry;
    const lag = highestPeak(values, minLag, maxLag);
    return lag < 0 ? undefined : (lag + lagrangeOffset(values[lag - 1], values[lag], values[lag + 1])) / rateHz;
  }
}
