// What the network is told about a syllable. Saved models name these sets, so a set never changes: add a new one.
import { midiToHz } from '../../dsp/units.ts';
import { stretch } from '../contour.ts';
import { legendreCoefficients } from '../polynomial.ts';

const SHAPE_POINTS = 20;

/** In semitones and shares of the syllable, so the same for any voice and speed. */
function shapeFeatures(pitches: readonly number[]): number[] {
  const points = stretch(pitches, SHAPE_POINTS);
  const [, slope, curvature, twist] = legendreCoefficients(points);
  const lowest = Math.min(...points);
  const turn = points.indexOf(lowest);
  const fall = Math.max(...points.slice(0, turn + 1)) - lowest;
  const rise = Math.max(...points.slice(turn)) - lowest;
  // The depth of the fall weights its end, because the lowest point of a level tone could be anywhere.
  const turnShare = (turn / (SHAPE_POINTS - 1)) * Math.min(1, (fall + rise) / 3);
  // asinh keeps small movements as they are and tames large ones, which differ more by speaker than by tone.
  return [...[slope, 2 * curvature, 2 * twist, fall / 2, rise / 2].map(Math.asinh), turnShare];
}

export const FEATURE_SETS = {
  /** a₀ to a₃ of the contour in Hz, as in Tan and Karnjanadecha's section 4.7. */
  paper: { count: 4, of: (pitches) => legendreCoefficients(pitches.map((pitch) => midiToHz(pitch))) },
  /** For any speaker. */
  shape: { count: 6, of: shapeFeatures },
  /** For one speaker, and for tones that differ only in height. */
  'shape-and-height': { count: 7, of: (pitches) => [...shapeFeatures(pitches), legendreCoefficients(pitches)[0]] },
} as const satisfies Record<string, { count: number; of(pitches: readonly number[]): number[] }>;

export type FeatureSetName = keyof typeof FEATURE_SETS;

/** Equation 14: −1 at the lowest value seen in training, and 1 at the highest. */
export const normalise = (features: readonly number[], low: readonly number[], high: readonly number[]): number[] =>
  features.map((value, i) => (high[i] > low[i] ? (2 * (value - low[i])) / (high[i] - low[i]) - 1 : 0));
