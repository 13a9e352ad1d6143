// How a take's values are put into words.
import { fixed } from '../../../formats/csv.ts';
import { signedCents } from '../../session/wording.ts';
import { hasIntensity } from '../../storage/take.ts';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import type { OpenTake } from './open-take.ts';
import { createTakesState } from './state.ts';

/** With a true minus sign. Empty for a level that is not known. */
export const decibels = (db: number | undefined, digits = 1): string => fixed(db, digits).replace('-', '−');

/** Each function reads signals. */
export function useReadings(open: OpenTake) {
  const { tuning } = usePage();
  const { axisUnitOf, wantsIntensity } = useStateOf(createTakesState);
  const showsIntensity = () => wantsIntensity.value && hasIntensity(open.take.whole);
  return {
    showsIntensity,
    /** Undefined unless it is shown, and has been worked out. */
    shownIntensityDb: () => (showsIntensity() ? open.intensityDb.value : undefined),
    /** "A3 +4¢". Speech has no notes, unless its axis does. */
    noteOf(hz: number): string | undefined {
      if (open.isSpeech && axisUnitOf(open).value === 'hz') return undefined;
      const { key, cents } = tuning.readPitch(hz);
      return `${tuning.nameSoundingNote(key)} ${signedCents(cents)}¢`;
    },
  };
}
