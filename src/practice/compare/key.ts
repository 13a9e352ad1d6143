// The key in which an attempt is judged. Finding where the singer is in the tune allows any key; judging may not.
import { median } from '../../contour/statistics.ts';

export interface KeyOptions {
  /** The attempt must be in the model's key, though in any octave. */
  sameKey?: boolean;
  /** The model has just been played. A singer who starts in its key is held to it; any other has chosen a key. */
  keyWasHeard?: boolean;
}

/** A start that is nearer than this to the model's key is an attempt at it. */
const SAME_START_SEMITONES = 0.7;
/** A start this near is no chance. If the rest lies well away from it, it is the rest that is out of tune. */
const EXACT_START_SEMITONES = 0.15;
const OPENING_NOTES = 2;
/** Fewer notes than this cannot outvote a wrong one. */
const VOTING_NOTES = 3;

const nearestOctave = (semitones: number): number => 12 * Math.round(semitones / 12) + 0;

/** `offsets` are the semitones from each sung note of the model up to the singer, and `overall` is that of the whole line. */
export function keyToJudgeIn(
  offsets: readonly number[],
  overall: number,
  { sameKey, keyWasHeard }: KeyOptions,
): number {
  // Each note has one vote, so that a long wrong note does not set the key.
  const own = offsets.length < VOTING_NOTES ? overall : median(offsets);
  const modelKey = nearestOctave(own);
  const opening = offsets.slice(0, OPENING_NOTES);
  const startsWithin = (semitones: number) =>
    opening.length > 0 && opening.every((offset) => Math.abs(offset - modelKey) < semitones);
  const leavesExactStart = startsWithin(EXACT_START_SEMITONES) && Math.abs(own - modelKey) > 2 * EXACT_START_SEMITONES;
  return sameKey || leavesExactStart || (keyWasHeard && startsWithin(SAME_START_SEMITONES)) ? modelKey : own;
}
