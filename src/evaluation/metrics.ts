// Error measures over aligned frames. Shares are in 0–1. A measure with no frame to go on is NaN.
import { mean } from '../contour/statistics.ts';
import { centsBetween } from '../dsp/units.ts';
import { alignContours, type ContourPoint, type PitchPair, withUnvoicedFrames } from './align.ts';

/** Rabiner's rule, as Shimamura and Kobayashi apply it in their equation 9. */
export const GROSS_ERROR_HZ = 10;
const OCTAVE_ERROR_CENTS = 600;

type Pairs = readonly PitchPair[];

const isVoiced = (pair: PitchPair): boolean => pair.referenceHz > 0;
const isCalledVoiced = (pair: PitchPair): boolean => pair.estimateHz > 0;
const isVoicedInBoth = (pair: PitchPair): boolean => isVoiced(pair) && isCalledVoiced(pair);
const errorHz = (pair: PitchPair): number => pair.estimateHz - pair.referenceHz;
const distanceCents = (pair: PitchPair): number => Math.abs(centsBetween(pair.estimateHz, pair.referenceHz));
const isFine = (pair: PitchPair): boolean => isVoicedInBoth(pair) && Math.abs(errorHz(pair)) < GROSS_ERROR_HZ;
const share = (pairs: Pairs, test: (pair: PitchPair) => boolean): number => pairs.filter(test).length / pairs.length;

/** GPE: of the truly voiced frames, the share that are 10 Hz or more off, or called unvoiced. */
export const grossPitchError = (pairs: Pairs): number => share(pairs.filter(isVoiced), (pair) => !isFine(pair));

/** FPE: the standard deviation of the errors that are not gross. */
export function finePitchErrorHz(pairs: Pairs): number {
  const errors = pairs.filter(isFine).map(errorHz);
  const bias = mean(errors);
  return Math.sqrt(mean(errors.map((error) => (error - bias) ** 2)));
}

/** Of the truly voiced frames, the share called unvoiced. */
export const missedVoicing = (pairs: Pairs): number => share(pairs.filter(isVoiced), (pair) => !isCalledVoiced(pair));

/** Of the truly unvoiced frames, the share called voiced. */
export function falseVoicing(pairs: Pairs): number {
  const unvoiced = pairs.filter((pair) => !isVoiced(pair));
  return share(unvoiced, isCalledVoiced);
}

/** Of the truly voiced frames, the share that are called voiced and within the tolerance. */
export const pitchAccuracy = (pairs: Pairs, toleranceCents: number): number =>
  share(pairs.filter(isVoiced), (pair) => isCalledVoiced(pair) && distanceCents(pair) < toleranceCents);

/** Twice the frames within the tolerance, over the frames called voiced plus those truly voiced. */
export function f1Score(pairs: Pairs, toleranceCents = 50): number {
  const hits = pairs.filter((pair) => isVoicedInBoth(pair) && distanceCents(pair) < toleranceCents).length;
  return (2 * hits) / (pairs.filter(isCalledVoiced).length + pairs.filter(isVoiced).length);
}

/** Of the frames voiced in both, the share more than half an octave off. */
export const octaveErrors = (pairs: Pairs): number =>
  share(pairs.filter(isVoicedInBoth), (pair) => distanceCents(pair) > OCTAVE_ERROR_CENTS);

/** In Hz², over the frames voiced in both. */
export const meanSquaredError = (pairs: Pairs): number =>
  mean(pairs.filter(isVoicedInBoth).map((pair) => errorHz(pair) ** 2));

/** Over the frames voiced in both. */
export const meanAbsoluteErrorHz = (pairs: Pairs): number =>
  mean(pairs.filter(isVoicedInBoth).map((pair) => Math.abs(errorHz(pair))));

/** The share of the true pitch marks that have a mark of their own within the tolerance. All in one unit, and in order. */
export function markAgreement(trueTimes: readonly number[], foundTimes: readonly number[], tolerance: number): number {
  let next = 0;
  let matched = 0;
  for (const time of trueTimes) {
    while (foundTimes[next] < time - tolerance) next++;
    if (foundTimes[next] <= time + tolerance) {
      matched++;
      next++;
    }
  }
  return matched / trueTimes.length;
}

export type ContourScores = ReturnType<typeof scoreContour>;

/** Every measure of an estimated contour against a reference, at the reference's times. */
export function scoreContour(reference: readonly ContourPoint[], estimate: readonly ContourPoint[]) {
  const pairs = alignContours(withUnvoicedFrames(reference, estimate), estimate);
  return {
    frames: pairs.length,
    voicedFrames: pairs.filter(isVoiced).length,
    grossPitchError: grossPitchError(pairs),
    finePitchErrorHz: finePitchErrorHz(pairs),
    missedVoicing: missedVoicing(pairs),
    falseVoicing: falseVoicing(pairs),
    octaveErrors: octaveErrors(pairs),
    f1: f1Score(pairs),
    meanSquaredErrorHz2: meanSquaredError(pairs),
  };
}
