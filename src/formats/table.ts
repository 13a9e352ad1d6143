// Every export format. The page and the command line offer whatever is listed here.
import type { Analysis } from './analysis.ts';
import { type CsvOptions, writeFramesCsv } from './csv.ts';
import { writeAnalysisJson } from './json.ts';
import { writeMidiFile } from './midi.ts';
import { writeIntensity, writePitchTier, writeTextGrid } from './praat.ts';

export interface Format {
  readonly label: string;
  /** Without the dot. */
  readonly extension: string;
  readonly mimeType: string;
  /** The file, in pieces. Text is to be saved as UTF-8. */
  write(analysis: Analysis, options?: CsvOptions): Iterable<string | Uint8Array<ArrayBuffer>>;
}

export const FORMATS = {
  csv: { label: 'CSV', extension: 'csv', mimeType: 'text/csv', write: writeFramesCsv },
  json: { label: 'JSON', extension: 'json', mimeType: 'application/json', write: writeAnalysisJson },
  // Browsers add ".txt" to the name of a download that is text/plain.
  pitchtier: {
    label: 'Praat PitchTier',
    extension: 'PitchTier',
    mimeType: 'text/praat-pitchtier',
    write: writePitchTier,
  },
  textgrid: { label: 'Praat TextGrid', extension: 'TextGrid', mimeType: 'text/praat-textgrid', write: writeTextGrid },
  intensity: {
    label: 'Praat Intensity',
    extension: 'Intensity',
    mimeType: 'text/praat-intensity',
    write: writeIntensity,
  },
  midi: { label: 'MIDI', extension: 'mid', mimeType: 'audio/midi', write: (analysis) => [writeMidiFile(analysis)] },
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
