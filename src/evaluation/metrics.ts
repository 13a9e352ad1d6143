// Error measures over aligned frames. Shares are in 0–1. A measure with no frame to go on is NaN.
import { centsBetween } from '../dsp/units.ts';
import { type ContourPoint, type PitchPair, pairsOf, withUnvoicedFrames } from './align.ts';

/** Rabiner's rule, as Shimamura and Kobayashi apply it in their equation 9. */
export const GROSS_ERROR_HZ = 10;
const OCTAVE_ERROR_CENTS = 600;
/** The rule of most later papers, and of speech courses. */
const GROSS_ERROR_SHARE = 0.2;

/** Gone through several times. */
type Pairs = Iterable<PitchPair>;

const isVoiced = (pair: PitchPair): boolean => pair.referenceHz > 0;
const isCalledVoiced = (pair: PitchPair): boolean => pair.estimateHz > 0;
const isVoicedInBoth = (pair: PitchPair): boolean => isVoiced(pair) && isCalledVoiced(pair);
const errorHz = (pair: PitchPair): number => pair.estimateHz - pair.referenceHz;
const distanceCents = (pair: PitchPair): number => Math.abs(centsBetween(pair.estimateHz, pair.referenceHz));
const isFine = (pair: PitchPair): boolean => isVoicedInBoth(pair) && Math.abs(errorHz(pair)) < GROSS_ERROR_HZ;

type Test = (pair: PitchPair) => boolean;

function sumOf(pairs: Pairs, among: Test, value: (pair: PitchPair) => number): number {
  let sum = 0;
  for (const pair of pairs) if (among(pair)) sum += value(pair);
  return sum;
}

const count = (pairs: Pairs, among: Test): number => sumOf(pairs, among, () => 1);
const meanOf: typeof sumOf = (pairs, among, value) => sumOf(pairs, among, value) / count(pairs, among);
const share = (pairs: Pairs, among: Test, test: Test): number => meanOf(pairs, among, (pair) => Number(test(pair)));

/** GPE: of the truly voiced frames, the share that are 10 Hz or more off, or called unvoiced. */
export const grossPitchError = (pairs: Pairs): number => share(pairs, isVoiced, (pair) => !isFine(pair));

/** FPE: the standard deviation of the errors that are not gross. */
export function finePitchErrorHz(pairs: Pairs): number {
  const bias = meanOf(pairs, isFine, errorHz);
  return Math.sqrt(meanOf(pairs, isFine, (pair) => (errorHz(pair) - bias) ** 2));
}

/** Of the truly voiced frames, the share called unvoiced. */
export const missedVoicing = (pairs: Pairs): number => share(pairs, isVoiced, (pair) => !isCalledVoiced(pair));

/** Of the truly unvoiced frames, the share called voiced. */
export const falseVoicing = (pairs: Pairs): number => share(pairs, (pair) => !isVoiced(pair), isCalledVoiced);

/** Of the truly voiced frames, the share that are called voiced and within the tolerance. */
export const pitchAccuracy = (pairs: Pairs, toleranceCents: number): number =>
  share(pairs, isVoiced, (pair) => isCalledVoiced(pair) && distanceCents(pair) < toleranceCents);

/** Twice the frames within the tolerance, over the frames called voiced plus those truly voiced. */
export function f1Score(pairs: Pairs, toleranceCents = 50): number {
  const hits = count(pairs, (pair) => isVoicedInBoth(pair) && distanceCents(pair) < toleranceCents);
  return (2 * hits) / (count(pairs, isCalledVoiced) + count(pairs, isVoiced));
}

/** Of the frames voiced in both, the share more than half an octave off. */
export const octaveErrors = (pairs: Pairs): number =>
  share(pairs, isVoicedInBoth, (pair) => distanceCents(pair) > OCTAVE_ERROR_CENTS);

/** Of the frames voiced in both, the share more than 20% off. */
export const grossError20 = (pairs: Pairs): number =>
  share(pairs, isVoicedInBoth, (pair) => Math.abs(errorHz(pair)) > GROSS_ERROR_SHARE * pair.referenceHz);

/** In Hz², over the frames voiced in both. */
export const meanSquaredError = (pairs: Pairs): number => meanOf(pairs, isVoicedInBoth, (pair) => errorHz(pair) ** 2);

/** Over the frames voiced in both. */
export const meanAbsoluteErrorHz = (pairs: Pairs): number =>
  meanOf(pairs, isVoicedInBoth, (pair) => Math.abs(errorHz(pair)));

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

export type ContourScores = ReturnType<typeof scorePairs>;

/** Every measure. For a total over several recordings, join their pairs. */
export function scorePairs(pairs: Pairs) {
  return {
    frames: count(pairs, () => true),
    voicedFrames: count(pairs, isVoiced),
    grossPitchError: grossPitchError(pairs),
    finePitchErrorHz: finePitchErrorHz(pairs),
    missedVoicing: missedVoicing(pairs),
    falseVoicing: falseVoicing(pairs),
    octaveErrors: octaveErrors(pairs),
    f1: f1Score(pairs),
    meanSquaredErrorHz2: meanSquaredError(pairs),
    grossError20: grossError20(pairs),
  };
}

/** Every measure of an estimated contour against a reference, at the reference's times. */
export const scoreContour = (reference: readonly ContourPoint[], estimate: readonly ContourPoint[]): ContourScores =>
  scorePairs(pairsOf(withUnvoicedFrames(reference, estimate), estimate));
