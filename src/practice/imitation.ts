// Lays a spoken imitation on its model. Each syllable is stretched evenly: warping within one would hide a wrong tone.
import { stretch } from '../contour/contour.ts';
import { mean, quantile, sum } from '../contour/statistics.ts';
import type { Syllable } from '../contour/syllables.ts';

export interface Imitation {
  /** For each of the model's syllables, its pitches moved to the imitator's height, and the imitator's, as many. */
  pairs: { start: number; model: number[]; said: number[]; distanceSemitones: number }[];
  /** Semitones from the model up to the imitator. */
  shift: number;
  distanceSemitones: number;
  /** The imitator's range over the model's. */
  widthRatio: number;
  /** `false` if their numbers of syllables differ, so that the voice could only be stretched as a whole. */
  bySyllable: boolean;
  /** How many syllables the imitator said. */
  saidCount: number;
}

/** Keeps the ratio of two level tones' ranges from being noise. */
const LEAST_WIDTH_SEMITONES = 2;

const widthOf = (pitches: readonly number[]) =>
  Math.max(LEAST_WIDTH_SEMITONES, quantile(pitches, 0.95) - quantile(pitches, 0.05));

/** Each has at least one syllable. */
export function alignImitation(model: readonly Syllable[], attempt: readonly Syllable[]): Imitation {
  const bySyllable = model.length === attempt.length;
  const wanted = model.flatMap(({ pitches }) => pitches);
  const said = bySyllable
    ? attempt.flatMap(({ pitches }, i) => stretch(pitches, model[i].pitches.length))
    : stretch(
        attempt.flatMap(({ pitches }) => pitches),
        wanted.length,
      );
  const shift = mean(said) - mean(wanted);
  let taken = 0;
  const pairs = model.map(({ start, pitches }) => {
    const own = said.slice(taken, taken + pitches.length);
    taken += pitches.length;
    const moved = pitches.map((pitch) => pitch + shift);
    return {
      start,
      model: moved,
      said: own,
      distanceSemitones: mean(moved.map((pitch, i) => Math.abs(pitch - own[i]))),
    };
  });
  const distanceSemitones = sum(pairs.map((pair) => pair.distanceSemitones * pair.said.length)) / said.length;
  return {
    pairs,
    shift,
    distanceSemitones,
    widthRatio: widthOf(said) / widthOf(wanted),
    bySyllable,
    saidCount: attempt.length,
  };
}

/** A model is cut at pauses, and into no more syllables than can be kept in mind. */
const PHRASE = { pauseSeconds: 0.5, mostSyllables: 10 };

/** A phrase that is too long is cut at its widest gap, and so on. */
export function phrasesOf(syllables: readonly Syllable[]): Syllable[][] {
  const gapBefore = (some: readonly Syllable[], i: number) => some[i].start - some[i - 1].end;
  const cut = (some: Syllable[]): Syllable[][] => {
    if (some.length <= PHRASE.mostSyllables) return [some];
    const margin = Math.floor(some.length / 4);
    let widest = margin;
    for (let i = margin; i <= some.length - margin; i++) if (gapBefore(some, i) > gapBefore(some, widest)) widest = i;
    return [...cut(some.slice(0, widest)), ...cut(some.slice(widest))];
  };
  const runs: Syllable[][] = [];
  syllables.forEach((syllable, i) => {
    if (i === 0 || gapBefore(syllables, i) >= PHRASE.pauseSeconds) runs.push([]);
    runs[runs.length - 1].push(syllable);
  });
  return runs.flatMap(cut);
}

const CLOSE_SEMITONES = 1;
/** In running speech, about this share of the boundaries between syllables may be missed or added. */
const MISCOUNTED_SHARE = 0.25;
const WIDTH_RATIO = { narrow: 0.65, wide: 1.55 };

const isSameLength = ({ pairs, saidCount }: Imitation): boolean =>
  Math.abs(saidCount - pairs.length) <= MISCOUNTED_SHARE * pairs.length;

export const isClose = (imitation: Imitation): boolean =>
  isSameLength(imitation) &&
  imitation.distanceSemitones <= CLOSE_SEMITONES &&
  imitation.pairs.every(({ distanceSemitones }) => distanceSemitones <= 2 * CLOSE_SEMITONES);

/** What to change, in a sentence or two. */
export function imitationAdvice(imitation: Imitation): string {
  const { pairs, widthRatio, bySyllable, saidCount } = imitation;
  const worst = pairs.reduce((a, b) => (b.distanceSemitones > a.distanceSemitones ? b : a));
  if (isClose(imitation)) return 'That is close to the model.';
  if (!isSameLength(imitation)) {
    return `The syllables did not pair up: you said ${saidCount}, and the model has ${pairs.length}. Say each one clearly.`;
  }
  if (!bySyllable)
    return 'The syllables did not pair up, so the phrase is stretched as a whole. Try it at the model’s pace.';
  if (widthRatio < WIDTH_RATIO.narrow)
    return 'Your voice moved less than the model’s: make the rises and falls bigger.';
  if (widthRatio > WIDTH_RATIO.wide) return 'Your voice moved more than the model’s: make the rises and falls smaller.';
  const errors = worst.said.map((pitch, i) => pitch - worst.model[i]);
  const half = errors.length >> 1;
  const tilt = mean(errors.slice(half)) - mean(errors.slice(0, half));
  const which = pairs.length > 1 ? `syllable ${pairs.indexOf(worst) + 1}` : 'it';
  if (Math.abs(mean(errors)) > Math.abs(tilt)) return `Say ${which} ${mean(errors) > 0 ? 'lower' : 'higher'}.`;
  return `Begin ${which} ${tilt > 0 ? 'higher, and end it lower' : 'lower, and end it higher'}.`;
}
