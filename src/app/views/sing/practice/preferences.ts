import { isRecord } from '../../../../formats/versioned-json.ts';
import type { NoteRange } from '../../../../practice/melody.ts';
import { TOLERANCE_CENTS } from '../../../../practice/review.ts';
import type { Page } from '../../../page.ts';
import { numberBetween, wholeBetween } from '../../../ui/remembered.ts';

/** A0 to C8. */
export const KEYS = { min: 21, max: 108 };

const isRange = (range: unknown): boolean =>
  isRecord(range) &&
  [range.low, range.high].every(wholeBetween(KEYS.min, KEYS.max)) &&
  Number(range.low) < Number(range.high);

export function createPreferences({ settings }: Page) {
  const voiceRange = settings.remembered<NoteRange | null>('voice-range', null, isRange);

  const toleranceCents = settings.remembered(
    'tolerance',
    TOLERANCE_CENTS.usual,
    numberBetween(TOLERANCE_CENTS.min, TOLERANCE_CENTS.max),
  );

  const lastExercise = settings.remembered('exercise', 'five-notes', (value) => typeof value === 'string');

  return { voiceRange, toleranceCents, lastExercise };
}
