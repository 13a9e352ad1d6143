import { INTERPOLATIONS, type Interpolation, keysKernel, PeakLocator } from '../../../../dsp/interpolation.ts';
import { climbToPeak } from '../../../../dsp/peaks.ts';
import { centsBetween } from '../../../../dsp/units.ts';
import type { LabState } from './state.ts';
import { curveOf, type TrackedFrame } from './tracks.ts';

/** The samples shown on each side of the peak. */
export const ZOOM_REACH = 2;

export interface PeakZoom {
  /** The whole lag of the highest sample. */
  lag: number;
  stepSeconds: number;
  /** Each interpolation's peak: its lag in samples, its pitch, and its error, which is NaN without a reference. */
  estimates: Record<Interpolation, { lag: number; hz: number; cents: number }>;
  /** Each interpolation's curve at any lag; for `none`, the nearest sample. */
  heightAt: Record<Interpolation, (lag: number) => number>;
}

/** The ACF's peak at the reference period, or else the one that it chose. */
export function zoomOnPeak(frame: TrackedFrame, { alpha, keepTaper }: LabState): PeakZoom | undefined {
  const { values, step } = curveOf(frame, keepTaper ? 'acf' : 'corrected');
  const period = frame.referenceHz > 0 ? 1 / frame.referenceHz : (curveOf(frame, 'acf').peak ?? 0);
  const reach = ZOOM_REACH + 1;
  const lag = climbToPeak(values, Math.round(period / step), reach, values.length - 1 - reach);
  if (lag < 0) return undefined;
  const estimates = INTERPOLATIONS.map((interpolation) => {
    const locator = new PeakLocator(interpolation, alpha);
    locator.locate(values, lag);
    const hz = 1 / (locator.position * step);
    return [interpolation, { lag: locator.position, hz, cents: centsBetween(hz, frame.referenceHz || Number.NaN) }];
  });
  const [before, top, after] = values.subarray(lag - 1);
  const around = values.subarray(lag - reach, lag + reach + 1);
  return {
    lag,
    stepSeconds: step,
    estimates: Object.fromEntries(estimates),
    heightAt: {
      none: (at) => values[Math.round(at)],
      lagrange: (at) => top + ((after - before) / 2) * (at - lag) + ((before + after) / 2 - top) * (at - lag) ** 2,
      keys: (at) => around.reduce((sum, value, i) => sum + value * keysKernel(at - (lag - reach + i), alpha), 0),
    },
  };
}

/** Each interpolation's root-mean-square error over the frames that have a reference. */
export function rmsErrorsCents(frames: readonly TrackedFrame[], state: LabState): Record<Interpolation, number> {
  const zooms = frames.flatMap((frame) => (frame.referenceHz > 0 && zoomOnPeak(frame, state)) || []);
  const rms = (interpolation: Interpolation) =>
    Math.sqrt(zooms.reduce((sum, { estimates }) => sum + estimates[interpolation].cents ** 2, 0) / zooms.length);
  return { none: rms('none'), lagrange: rms('lagrange'), keys: rms('keys') };
}
