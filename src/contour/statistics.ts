import { centsBetween, hzToMidi } from '../dsp/units.ts';
import type { PitchFrame } from '../tracker/options.ts';
import { valueAlong } from './contour.ts';

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

function standardDeviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

/** Interpolates between the two nearest values. NaN when there are none. */
export const quantile = (values: ArrayLike<number>, share: number): number =>
  valueAlong(Float64Array.from(values).sort(), share);

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

export interface PitchStatistics {
  medianHz: number;
  /** The 2nd and 98th percentiles, so that a few wrong frames do not set the range. */
  lowHz: number;
  highHz: number;
  rangeSemitones: number;
  /** The standard deviation. */
  spreadCents: number;
  /** 0–1. */
  voicedShare: number;
}

/** Describes the voiced frames, if there are any. */
export function pitchStatistics(frames: readonly PitchFrame[]): PitchStatistics | undefined {
  const voicedHz = frames.filter(({ f0 }) => f0 > 0).map(({ f0 }) => f0);
  if (voicedHz.length === 0) return undefined;
  const lowHz = quantile(voicedHz, 0.02);
  const highHz = quantile(voicedHz, 0.98);
  return {
    medianHz: median(voicedHz),
    lowHz,
    highHz,
    rangeSemitones: centsBetween(highHz, lowHz) / 100,
    spreadCents: 100 * standardDeviation(voicedHz.map((hz) => hzToMidi(hz))),
    voicedShare: voicedHz.length / frames.length,
  };
}
