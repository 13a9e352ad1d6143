import { isRecord } from '../../../../formats/versioned-json.ts';
import type { NoteRange } from '../../../../practice/melody.ts';
import { TOLERANCE_CENTS } from '../../../../practice/review.ts';
import { numberBetween, remembered, wholeBetween } from '../../../ui/remembered.ts';

/** A0 to C8. */
export const KEYS = { min: 21, max: 108 };

const isRange = (range: unknown): boolean =>
  isRecord(range) &&
  [range.low, range.high].every(wholeBetween(KEYS.min, KEYS.max)) &&
  Number(range.low) < Number(range.high);

export const voiceRange = remembered<NoteRange | null>('voice-range', null, isRange);

export const toleranceCents = remembered(
  'tolerance',
  TOLERANCE_CENTS.usual,
  numberBetween(TOLERANCE_CENTS.min, TOLERANCE_CENTS.max),
);

export const lastExercise = remembered('exercise', 'five-notes', (value) => typeof value === 'string');
