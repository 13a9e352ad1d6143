import { stretch } from '../contour.ts';
import { mean } from '../statistics.ts';

export interface Tone {
  /** What is printed for it, and unique in its language. */
  label: string;
  /** A few words for a learner. */
  hint?: string;
  /** The target: semitones about its own mean, evenly spaced from the start of the syllable to its end. */
  shape: number[];
}

export const SHAPE_LENGTH = 21;
/** Chao's five levels span about ten semitones in careful speech. */
const SEMITONES_PER_LEVEL = 2.5;

export function toShape(pitches: readonly number[]): number[] {
  const points = stretch(pitches, SHAPE_LENGTH);
  const centre = mean(points);
  return points.map((pitch) => pitch - centre);
}

/** From evenly spaced levels of Chao's scale, where 1 is the bottom of the voice and 5 the top, with corners rounded. */
function chaoShape(levels: readonly number[]): number[] {
  const straight = stretch(levels, SHAPE_LENGTH).map((level) => level * SEMITONES_PER_LEVEL);
  return toShape(
    straight.map((_, i) => {
      const reach = Math.min(2, i, SHAPE_LENGTH - 1 - i);
      return mean(straight.slice(i - reach, i + reach + 1));
    }),
  );
}

/** Training gives these the median shapes of its speakers. */
export const MANDARIN_TONES: readonly Omit<Tone, 'shape'>[] = [
  { label: '1', hint: 'mā: high and level' },
  { label: '2', hint: 'má: rising' },
  { label: '3', hint: 'mǎ: dipping' },
  { label: '4', hint: 'mà: falling' },
];

/** As said in isolation in Bangkok. */
export const THAI_TONES: readonly Tone[] = [
  { label: 'mid', hint: 'คา khaa: level', shape: chaoShape([3, 3, 2.6]) },
  { label: 'low', hint: 'ข่า khàa: low, sinking', shape: chaoShape([2.5, 1.5, 1]) },
  { label: 'falling', hint: 'ค่า khâa: high, then down', shape: chaoShape([4, 4.5, 4, 1.5]) },
  { label: 'high', hint: 'ค้า kháa: lifting late', shape: chaoShape([3.3, 3.3, 4, 5]) },
  { label: 'rising', hint: 'ขา khǎa: low, then up', shape: chaoShape([2, 1, 1.5, 4]) },
];
