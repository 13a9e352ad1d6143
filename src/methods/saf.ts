// Muralishankar and Ramakrishnan, "Robust pitch detection using DCT based spectral autocorrelation", section II.
import type { Fft } from '../dsp/fft.ts';
import type { PeakLocator } from '../dsp/interpolation.ts';
import type { Floats, Workspace } from '../dsp/kernels/workspace.ts';
import { LinearPredictor } from '../dsp/linear-prediction.ts';
import { highestPeak } from '../dsp/peaks.ts';
import { makeWindow, type WindowName } from '../dsp/windows.ts';
import {
  fftOfAtLeast,
  interpolationSettings,
  isSilent,
  numberSetting,
  peakLocatorFor,
  thresholdSetting,
  timeCurve,
  transformFrame,
  windowSetting,
} from './common.ts';
import { fitGeometryAtRate } from './geometry.ts';
import type { Curve, Detector, DetectorContext, Estimate, Method } from './method.ts';
import { withSmoothing } from './smoothed.ts';

const PAPER_RATE_HZ = 16_000;
const PAPER_FRAME_SAMPLES = 320;
const PAPER_BINS = 1024;
const PAPER_LAGS = 128;
/** Noise and the envelope lift the SAF everywhere. A true spacing also has a valley at half its lag. */
const VALLEY_WEIGHT = 0.5;
/** Multiples of the spacing are peaks too, so each octave above speech costs this much. */
const OCTAVE_COST = 0.05;
const HIGHEST_SPEECH_HZ = 400;
/** A peak this far above its valley is certain. */
const FULL_CONFIDENCE_RISE = 0.125;

type Transform = 'DCT' | 'DFT';

class SpectralAutocorrelation implements Detector {
  readonly rateHz = PAPER_RATE_HZ;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  private readonly workspace: Workspace;
  private readonly window: Float32Array;
  private readonly predictor: LinearPredictor;
  private readonly residual: Floats;
  private readonly fft: Fft;
  private readonly bins: number;
  private readonly binHz: number;
  /** The half-sample shift that turns the DFT of the padded frame into its DCT-II. */
  private readonly cosines: Float32Array;
  private readonly sines: Float32Array;
  private readonly taper: Float32Array;
  /** The tapered magnitudes, then the zeros that the kernel reads past their end. */
  private readonly spectrum: Floats;
  private readonly saf: Floats;
  private readonly score: Float32Array;
  private readonly rippleTaps: Float32Array;
  private readonly averaged: Floats;
  private readonly minLag: number;
  private readonly maxLag: number;
  private readonly locator: PeakLocator;
  private readonly threshold: number;

  constructor(
    private readonly transform: Transform,
    { range, settings, workspace }: DetectorContext,
  ) {
    const { frameSamples } = fitGeometryAtRate(range, PAPER_RATE_HZ, PAPER_FRAME_SAMPLES);
    const order = Math.round(settings.order as number);
    this.workspace = workspace;
    this.samplesBefore = frameSamples / 2 + order;
    this.samplesAfter = frameSamples / 2;
    this.window = makeWindow(settings.window as WindowName, frameSamples);
    this.predictor = new LinearPredictor(order, makeWindow('hamming', frameSamples), workspace);
    this.residual = workspace.floats(frameSamples);
    this.fft = fftOfAtLeast(2 * Math.max(PAPER_BINS, frameSamples), workspace);
    const bins = this.fft.size / 2;
    const overBins = (at: (share: number) => number) => Float32Array.from({ length: bins }, (_, k) => at(k / bins));
    this.bins = bins;
    this.binHz = PAPER_RATE_HZ / this.fft.size;
    this.cosines = overBins((share) => Math.cos((Math.PI * share) / 2));
    this.sines = overBins((share) => Math.sin((Math.PI * share) / 2));
    this.taper = overBins((share) => (share < 0.5 ? 1 : 0.5 * (1 - Math.cos(2 * Math.PI * share))));
    this.spectrum = workspace.floats(bins + 8);
    this.minLag = Math.floor(range.minHz / this.binHz);
    this.maxLag = Math.ceil(range.maxHz / this.binHz);
    const lags = Math.max(PAPER_LAGS, 8 * Math.ceil((this.maxLag + 12) / 8));
    this.saf = workspace.floats(lags);
    this.averaged = workspace.floats(lags);
    this.score = new Float32Array(lags);
    const ripple = this.fft.size / frameSamples;
    const reach = ripple / 2 + 0.5;
    this.rippleTaps = Float32Array.from({ length: Math.ceil(reach) }, (_, i) => Math.min(1, reach - i) / ripple);
    this.locator = peakLocatorFor(settings);
    this.threshold = settings.threshold as number;
  }

  analyse(samples: Floats, out: Estimate): void {
    const { saf, averaged, score, locator } = this;
    this.measureSpectrum(samples);
    // The kernel also writes an AMDF, which `scoreLags` overwrites.
    this.workspace.kernels.correlate(this.spectrum, this.bins, 1, saf, this.averaged);
    const gain = saf[0] > 0 ? 1 / saf[0] : 0;
    for (let lag = 0; lag < saf.length; lag++) saf[lag] *= gain;
    this.scoreLags();
    const lag = highestPeak(score, this.minLag, this.maxLag);
    locator.position = Number.NaN;
    if (lag < 0) return;
    locator.locate(score, lag);
    out.hz = locator.position * this.binHz;
    out.confidence = Math.min(1, Math.max(0, (averaged[lag] - averaged[lag >> 1]) / FULL_CONFIDENCE_RISE));
    out.voiced = out.confidence >= this.threshold;
  }

  private measureSpectrum(samples: Floats): void {
    const { residual, spectrum, cosines, sines, taper } = this;
    const { outReal, outImag } = this.fft;
    if (isSilent(samples)) residual.fill(0);
    else this.predictor.residual(samples, residual);
    for (let n = 0; n < residual.length; n++) residual[n] *= this.window[n];
    transformFrame(this.fft, residual);
    const isDct = this.transform === 'DCT';
    for (let k = 0; k < this.bins; k++) {
      const real = outReal[k];
      const imag = outImag[k];
      const magnitude = isDct ? Math.abs(real * cosines[k] + imag * sines[k]) : Math.sqrt(real * real + imag * imag);
      spectrum[k] = taper[k] * magnitude;
    }
  }

  /**
   * The paper leaves the choice of peak open. The DCT's magnitude swings with the phase of each bin, which puts a ripple
   * on its SAF (50 Hz for a 20 ms frame), so one period of that is averaged away first. The DFT is treated alike.
   */
  private scoreLags(): void {
    const { saf, averaged, score, rippleTaps } = this;
    const lags = saf.length - rippleTaps.length;
    for (let lag = 0; lag < lags; lag++) {
      let sum = rippleTaps[0] * saf[lag];
      for (let i = 1; i < rippleTaps.length; i++) sum += rippleTaps[i] * (saf[Math.abs(lag - i)] + saf[lag + i]);
      averaged[lag] = sum;
    }
    for (let lag = 0; lag < lags; lag++) {
      const valley = (averaged[lag >> 1] + averaged[(lag + 1) >> 1]) / 2;
      const octaves = Math.max(0, Math.log2((lag * this.binHz) / HIGHEST_SPEECH_HZ));
      score[lag] = averaged[lag] - VALLEY_WEIGHT * valley - OCTAVE_COST * octaves;
    }
  }

  curves(): Curve[] {
    const axis = { axis: 'frequency', start: 0, step: this.binHz } as const;
    const peak = this.locator.position * this.binHz || undefined;
    return [
      timeCurve('residual', 'Windowed LP residual', this.residual, this.rateHz),
      { id: 'spectrum', label: `${this.transform} magnitude`, ...axis, values: this.spectrum.subarray(0, this.bins) },
      { id: 'saf', label: 'Spectral autocorrelation', ...axis, values: this.saf, peak },
    ];
  }
}

const safMethod = (transform: Transform, summary: string, threshold: number): Method =>
  withSmoothing({
    label: `${transform} spectral autocorrelation`,
    summary,
    settings: {
      order: numberSetting('Prediction order', 16, 0, 32),
      window: windowSetting('hamming'),
      ...interpolationSettings('lagrange'),
      threshold: thresholdSetting(threshold),
    },
    createDetector: (context) => new SpectralAutocorrelation(transform, context),
  });

export const dctSaf = safMethod('DCT', 'The spacing of the harmonics in the DCT of the whitened frame.', 0.5);
export const dftSaf = safMethod('DFT', 'The spacing of the harmonics in the DFT of the whitened frame.', 0.5);
