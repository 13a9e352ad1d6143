// The band that a speaker aims at, and what is kept of each sitting. Later releases must go on reading these.
import { fixed } from '../../../../formats/csv.ts';
import { isNumbers, isRecord } from '../../../../formats/versioned-json.ts';
import { dateAndTimeCells } from '../../../../practice/days.ts';
import type { Band, SpeakingFigures } from '../../../../practice/speaking.ts';
import type { Page } from '../../../page.ts';
import { Collection } from '../../../storage/collection.ts';
import { numberBetween } from '../../../ui/remembered.ts';

export const BAND_HZ = { min: 50, max: 600, leastWidth: 5 };

const isBand = (band: unknown): boolean =>
  isRecord(band) &&
  [band.lowHz, band.highHz].every(numberBetween(BAND_HZ.min, BAND_HZ.max)) &&
  Number(band.lowHz) < Number(band.highHz);

export interface Sitting extends SpeakingFigures {
  id: string;
  /** Milliseconds since 1970. */
  at: number;
  band: Band;
}

const FIGURES = ['voicedSeconds', 'medianHz', 'lowHz', 'highHz', 'spreadSemitones', 'inBandShare'] as const;

export function createSittings(page: Page) {
  const { settings } = page;

  const band = settings.remembered<Band>('speaking-band', { lowHz: 140, highHz: 190 }, isBand);

  const sittings = new Collection<Sitting>(page, {
    name: 'speaking-results',
    version: 1,
    isValid: (item) =>
      isRecord(item) && isBand(item.band) && isNumbers([item.at, ...FIGURES.map((name) => item[name])]),
    label: () => 'Speaking voice',
  });

  return { band, sittings };
}

export type Sittings = ReturnType<typeof createSittings>;

const HEADER = 'date,time,voiced_seconds,median_hz,p10_hz,p90_hz,spread_semitones,in_band,band_low_hz,band_high_hz\n';

const row = (sitting: Sitting) =>
  `${[dateAndTimeCells(sitting.at), ...FIGURES.map((name) => fixed(sitting[name], 2)), sitting.band.lowHz, sitting.band.highHz]}\n`;

export const sittingsCsv = (all: readonly Sitting[]): string => HEADER + all.map(row).join('');
