// The key, tempo, passage and levels in which each song was last practised.
import type { Interval } from '../../../../contour/contour.ts';
import { isNumbers, isRecord } from '../../../../formats/versioned-json.ts';
import type { Page } from '../../../page.ts';
import { numberBetween } from '../../../ui/remembered.ts';

export const TEMPOS = { min: 0.4, max: 1.6 };
const MAX_KEPT = 200;

export interface Setup {
  /** Semitones. Without it, the key is fitted to the singer's range. */
  key?: number;
  tempo: number;
  /** In seconds at that tempo. */
  selection?: Interval;
  /** 0–1, by channel of the music. */
  levels?: Record<string, number>;
  isOwnMuted?: boolean;
}

const isSetup = (setup: unknown): boolean =>
  isRecord(setup) &&
  numberBetween(TEMPOS.min, TEMPOS.max)(setup.tempo) &&
  (setup.key === undefined || isNumbers([setup.key])) &&
  (setup.levels === undefined || (isRecord(setup.levels) && Object.values(setup.levels).every(numberBetween(0, 1)))) &&
  (setup.selection === undefined ||
    (isRecord(setup.selection) && isNumbers([setup.selection.start, setup.selection.end])));

/** A song with its part, or a take. */
interface Practised {
  id: string;
  part?: number;
}

const nameOf = ({ id, part }: Practised): string => (part === undefined ? id : `${id}/${part}`);

export function createSetups({ settings }: Page) {
  const setups = settings.remembered<Record<string, Setup>>(
    'song-setups',
    {},
    (all) => isRecord(all) && Object.values(all).every(isSetup),
  );

  const setupOf = (model: Practised): Setup => setups.peek()[nameOf(model)] ?? { tempo: 1 };

  function keepSetup(model: Practised, setup: Setup): void {
    if (JSON.stringify(setup) === JSON.stringify(setupOf(model))) return;
    const others = Object.entries(setups.peek()).filter(([name]) => name !== nameOf(model));
    setups.value = Object.fromEntries([...others.slice(1 - MAX_KEPT), [nameOf(model), setup]]);
  }

  return { setupOf, keepSetup };
}
