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
  return { pairs, shift, distanceSemitones, widthRatio: widthOf(said) / widthOf(wanted), bySyllable };
}
