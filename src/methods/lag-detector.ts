// The methods that take the highest peak of one lag curve. They differ in the curve and in their default settings.
import type { Interpolation, PeakLocator } from '../dsp/interpolation.ts';
import type { Floats } from '../dsp/kernels/workspace.ts';
import { climbToPeak, highestPeak } from '../dsp/peaks.ts';
import { type WindowName, windowTaper } from '../dsp/windows.ts';
import {
  interpolationSettings,
  isSilent,
  lagCurve,
  numberSetting,
  peakLocatorFor,
  switchSetting,
  thresholdSetting,
  windowSetting,
} from './common.ts';
import { fitGeometry } from './geometry.ts';
import { LagCurves } from './lag-curves.ts';
import type { Curve, Detector, DetectorContext, Estimate, Method } from './method.ts';
import { Preparation } from './preparation.ts';
import { withSmoothing } from './smoothed.ts';

const PAPERS_RATE_HZ = 10_000;
/** Past this share of the frame, too few samples overlap for the taper to be undone in full. */
const TRUSTED_LAG_SHARE = 0.4;

/** A paper's choices. Those from `window` on are the defaults of the settings of the same names. */
export interface LagRecipe extends Pick<Method, 'label' | 'summary'> {
  curve: 'acf' | 'amdf' | 'eta';
  frameSamples: number;
  /** Confidence is φ(T) / φ(0), by default with the window's taper undone. */
  rawConfidence?: boolean;
  window: WindowName;
  interpolation: Interpolation;
  threshold: number;
  lowPass?: boolean;
  centreClip?: boolean;
  infiniteClip?: boolean;
}

class LagDetector implements Detector {
  readonly rateHz: number;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  private readonly preparation: Preparation;
  private readonly lagCurves: LagCurves;
  private readonly locator: PeakLocator;
  private readonly taper: Float32Array;
  private readonly trustedLag: number;
  private readonly threshold: number;
  /** The curve whose highest peak is the period: φ, η, or ψ upside down. */
  private readonly score: Float32Array;
  /** φ over the window's own ACF, if that correction is on. */
  private readonly corrected: Float32Array | undefined;

  constructor(
    private readonly recipe: LagRecipe,
    { range, settings, workspace }: DetectorContext,
  ) {
    const geometry = fitGeometry(range, PAPERS_RATE_HZ, recipe.frameSamples);
    this.preparation = new Preparation(geometry, settings, workspace);
    this.lagCurves = new LagCurves(geometry, (settings.k as number | undefined) ?? 1, workspace);
    this.locator = peakLocatorFor(settings);
    this.rateHz = geometry.rateHz;
    this.samplesBefore = geometry.frameSamples / 2 + this.preparation.marginSamples;
    this.samplesAfter = this.samplesBefore;
    const lags = this.lagCurves.acf.length;
    this.taper = windowTaper(this.preparation.window, lags);
    this.trustedLag = recipe.rawConfidence ? 0 : Math.round(TRUSTED_LAG_SHARE * geometry.frameSamples);
    this.threshold = settings.threshold as number;
    this.score = recipe.curve === 'amdf' ? new Float32Array(lags) : this.lagCurves[recipe.curve];
    this.corrected = settings.taperCorrection ? new Float32Array(lags) : undefined;
  }

  analyse(samples: Floats, out: Estimate): void {
    const { score, locator, lagCurves } = this;
    const { acf, amdf, geometry } = lagCurves;
    const frame = this.preparation.apply(samples);
    // Infinite clipping would raise a filter's last ringing to full scale.
    if (frame !== samples && isSilent(samples)) frame.fill(0);
    lagCurves.compute(frame, 0);
    if (this.recipe.curve === 'amdf') for (let lag = 0; lag < score.length; lag++) score[lag] = -amdf[lag];
    const lag = highestPeak(score, geometry.minLag, geometry.maxLag);
    locator.position = Number.NaN;
    if (lag >= 0) locator.locate(score, lag);
    if (this.corrected) this.correctTaper(this.corrected, lag);
    if (lag < 0) return;
    out.hz = this.rateHz / locator.position;
    out.confidence = Math.min(1, Math.max(0, acf[lag] / this.taper[Math.min(lag, this.trustedLag)]));
    out.voiced = out.confidence >= this.threshold;
  }

  /** The taper pulls a peak to shorter lags. It also keeps 2T₀ below T₀, so it is undone only after the choice. */
  private correctTaper(corrected: Float32Array, lag: number): void {
    const { acf, geometry } = this.lagCurves;
    for (let i = 0; i < corrected.length; i++) corrected[i] = acf[i] / this.taper[i];
    const top = lag < 0 ? -1 : climbToPeak(corrected, lag, geometry.minLag, geometry.maxLag);
    if (top >= 0) this.locator.locate(corrected, top);
  }

  curves(samples: Floats): Curve[] {
    const { rateHz, corrected, recipe } = this;
    const lag = this.locator.position;
    const chosen = lag > 0 ? lag / rateHz : undefined;
    const curves = this.lagCurves.describe().map((curve) => (curve.id === recipe.curve ? { ...curve, chosen } : curve));
    if (corrected) curves.push(lagCurve('corrected', 'ACF without the taper', corrected, rateHz, lag));
    return [...this.preparation.describe(samples), ...curves];
  }
}

export function lagMethod(recipe: LagRecipe): Method {
  return withSmoothing({
    label: recipe.label,
    summary: recipe.summary,
    settings: {
      ...(recipe.curve === 'eta' && { k: numberSetting('k', 1, 0.001, 65536) }),
      window: windowSetting(recipe.window),
      ...(recipe.curve !== 'amdf' && { taperCorrection: switchSetting('Correct the window’s taper', false) }),
      ...interpolationSettings(recipe.interpolation),
      lowPass: switchSetting('900 Hz low-pass', recipe.lowPass ?? false),
      centreClip: switchSetting('Centre clipping', recipe.centreClip ?? false),
      infiniteClip: switchSetting('Infinite clipping', recipe.infiniteClip ?? false),
      threshold: thresholdSetting(recipe.threshold),
    },
    createDetector: (context) => new LagDetector(recipe, context),
  });
}
