// The cepstrum method as Shimamura and Kobayashi (2001) compare it, section III-D: 256 samples, a 2048-point FFT.
import type { Fft } from '../dsp/fft.ts';
import type { PeakLocator } from '../dsp/interpolation.ts';
import { highestPeak } from '../dsp/peaks.ts';
import { makeWindow, type WindowName } from '../dsp/windows.ts';
import {
  fftOfAtLeast,
  interpolationSettings,
  isSilent,
  lagCurve,
  peakLocatorFor,
  thresholdSetting,
  timeCurve,
  transformFrame,
  windowSetting,
} from './common.ts';
import { fitGeometry, type Geometry } from './geometry.ts';
import type { Curve, Detector, DetectorContext, Estimate } from './method.ts';
import { withSmoothing } from './smoothed.ts';

const PAPER_RATE_HZ = 10_000;
const PAPER_FRAME_SAMPLES = 256;
const PAPER_FFT_SIZE = 2048;
/** The logarithm stops this far below the mean power, so that an empty band does not outweigh the harmonics. */
const FLOOR_OF_MEAN_POWER = 0.003;
/** Shorter quefrencies, far below the paper's range, hold the formants, so they are faded out. */
const FORMANT_SECONDS = 0.001;
/** The peak of a clearly voiced frame, in decibels of ripple. */
const FULL_CONFIDENCE_DB = 2;

class CepstrumDetector implements Detector {
  readonly rateHz: number;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  private readonly geometry: Geometry;
  private readonly window: Float32Array;
  private readonly frame: Float32Array;
  private readonly fft: Fft;
  private readonly spectrumDb: Float32Array;
  private readonly cepstrum: Float32Array;
  private readonly locator: PeakLocator;
  private readonly threshold: number;

  constructor({ range, settings, workspace }: DetectorContext) {
    this.geometry = fitGeometry(range, PAPER_RATE_HZ, PAPER_FRAME_SAMPLES);
    const { rateHz, frameSamples, maxLag } = this.geometry;
    this.rateHz = rateHz;
    this.samplesBefore = frameSamples / 2;
    this.samplesAfter = frameSamples / 2;
    this.window = makeWindow(settings.window as WindowName, frameSamples);
    this.frame = new Float32Array(frameSamples);
    this.fft = fftOfAtLeast(Math.max(PAPER_FFT_SIZE, 2 * frameSamples), workspace);
    this.spectrumDb = new Float32Array(this.fft.size);
    this.cepstrum = new Float32Array(maxLag + 3);
    this.locator = peakLocatorFor(settings);
    this.threshold = settings.threshold as number;
  }

  analyse(samples: Float32Array, out: Estimate): void {
    const { frame, fft, spectrumDb, cepstrum, locator } = this;
    let energy = 0;
    for (let n = 0; n < frame.length; n++) {
      frame[n] = this.window[n] * samples[n];
      energy += frame[n] * frame[n];
    }
    transformFrame(fft, frame);
    spectrumDb.fill(0);
    const silent = isSilent(frame);
    for (let bin = 0; !silent && 2 * bin <= fft.size; bin++) {
      const power = fft.outReal[bin] * fft.outReal[bin] + fft.outImag[bin] * fft.outImag[bin];
      spectrumDb[bin] = 10 * Math.LOG10E * Math.log(power / energy + FLOOR_OF_MEAN_POWER);
      spectrumDb[(fft.size - bin) % fft.size] = spectrumDb[bin];
    }
    // The log spectrum is real and even, so its inverse transform is its transform.
    transformFrame(fft, spectrumDb);
    for (let lag = 0; lag < cepstrum.length; lag++) {
      cepstrum[lag] = (Math.min(1, lag / (FORMANT_SECONDS * this.rateHz)) ** 2 * fft.outReal[lag]) / fft.size;
    }
    const lag = highestPeak(cepstrum, this.geometry.minLag, this.geometry.maxLag);
    locator.position = Number.NaN;
    if (lag < 0) return;
    locator.locate(cepstrum, lag);
    out.hz = this.rateHz / locator.position;
    // At a higher rate the harmonics fill less of the band, and the peak is lower by as much.
    out.confidence = Math.min(1, Math.max(0, (cepstrum[lag] * this.rateHz) / PAPER_RATE_HZ / FULL_CONFIDENCE_DB));
    out.voiced = out.confidence >= this.threshold;
  }

  curves(): Curve[] {
    const { rateHz, fft } = this;
    const values = this.spectrumDb.subarray(0, fft.size / 2);
    return [
      timeCurve('frame', 'Frame', this.frame, rateHz),
      { id: 'spectrum', label: 'Log spectrum (dB)', axis: 'frequency', start: 0, step: rateHz / fft.size, values },
      lagCurve('cepstrum', 'Cepstrum', this.cepstrum, rateHz, this.locator.position),
    ];
  }
}

export const cepstrum = withSmoothing({
  label: 'Cepstrum',
  summary: 'The strongest ripple in the log spectrum, which evenly spaced harmonics make.',
  settings: {
    window: windowSetting('hamming'),
    ...interpolationSettings('lagrange'),
    threshold: thresholdSetting(0.5),
  },
  createDetector: (context) => new CepstrumDetector(context),
});
