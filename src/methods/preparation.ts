// What is done to a frame before its lag curves: the low-pass filter and clipping of Tan and Karnjanadecha, "Pitch
// detection algorithm: autocorrelation method and AMDF" (2003), section 2.2, and then the window.
import { lowPassTaps } from '../dsp/fir.ts';
import { applyTaps } from '../dsp/kernels/plain/apply-taps.ts';
import type { Floats, Workspace } from '../dsp/kernels/workspace.ts';
import { makeWindow, type WindowName } from '../dsp/windows.ts';
import { timeCurve } from './common.ts';
import type { Geometry } from './geometry.ts';
import type { Curve } from './method.ts';
import type { Settings } from './settings.ts';

/** 900 Hz at the paper's 10 kHz. It rises with the rate, where a preset reaches higher notes. */
const CUTOFF_OF_RATE = 0.09;
const FILTER_REACH_SAMPLES = 20;
const CLIPPING_SHARE = 0.68;

/**
 * Centre clipping (equation 8) takes the level off each magnitude; infinite clipping (equation 9) keeps only the sign
 * of what is left. The level is 68% of the smaller peak of the first and last thirds. Works in place.
 */
export function clipFrame(frame: Float32Array, centre: boolean, infinite: boolean): void {
  let firstPeak = 0;
  let lastPeak = 0;
  for (let n = 0; centre && 3 * n < frame.length; n++) {
    firstPeak = Math.max(firstPeak, Math.abs(frame[n]));
    lastPeak = Math.max(lastPeak, Math.abs(frame[frame.length - 1 - n]));
  }
  const level = CLIPPING_SHARE * Math.min(firstPeak, lastPeak);
  for (let n = 0; n < frame.length; n++) {
    const excess = Math.abs(frame[n]) - level;
    frame[n] = excess > 0 ? Math.sign(frame[n]) * (infinite ? 1 : excess) : 0;
  }
}

/** Only the constructor and `describe` allocate. */
export class Preparation {
  /** The samples that the filter needs on each side of the frame. */
  readonly marginSamples: number;
  readonly window: Float32Array;
  private readonly taps: Floats | undefined;
  private readonly centreClip: boolean;
  private readonly infiniteClip: boolean;
  private readonly tapered: boolean;
  private readonly frame: Floats;

  constructor(
    private readonly geometry: Geometry,
    settings: Settings,
    private readonly workspace: Workspace,
  ) {
    this.taps = settings.lowPass ? workspace.floats(2 * FILTER_REACH_SAMPLES + 1) : undefined;
    this.taps?.set(lowPassTaps(CUTOFF_OF_RATE, FILTER_REACH_SAMPLES));
    this.marginSamples = this.taps ? FILTER_REACH_SAMPLES : 0;
    this.centreClip = settings.centreClip === true;
    this.infiniteClip = settings.infiniteClip === true;
    this.tapered = settings.window !== 'rectangular';
    this.window = makeWindow(settings.window as WindowName, geometry.frameSamples);
    this.frame = workspace.floats(geometry.frameSamples);
  }

  /** The frame to analyse, which is `samples` itself when there is nothing to do. */
  apply(samples: Floats): Floats {
    const { frame, window, taps, centreClip, infiniteClip } = this;
    if (taps) this.workspace.kernels.applyTaps(samples, taps, frame);
    else if (centreClip || infiniteClip || this.tapered) frame.set(samples);
    else return samples;
    if (centreClip || infiniteClip) clipFrame(frame, centreClip, infiniteClip);
    for (let n = 0; n < frame.length; n++) frame[n] *= window[n];
    return frame;
  }

  /** The frame as it was before each step that changed it. */
  describe(samples: Floats): Curve[] {
    const { rateHz, frameSamples } = this.geometry;
    const changesFiltered = this.centreClip || this.infiniteClip || this.tapered;
    if (!this.taps && !changesFiltered) return [];
    const input = samples.slice(this.marginSamples, this.marginSamples + frameSamples);
    const curves = [timeCurve('input', 'Input', input, rateHz)];
    if (this.taps && changesFiltered) {
      const filtered = new Float32Array(frameSamples);
      applyTaps(samples, this.taps, filtered);
      curves.push(timeCurve('filtered', 'Low-passed', filtered, rateHz));
    }
    return curves;
  }
}
