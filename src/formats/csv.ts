// Every string returned here ends in a newline, so rows can be written as they are made.
import type { FrameList } from '../contour/frame-list.ts';
import { asciiNoteName } from '../contour/note-names.ts';
import type { Note } from '../contour/notes.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { PitchFrame } from '../tracker/options.ts';
import type { Analysis, LabelledSyllable } from './analysis.ts';
import { inPieces } from './pieces.ts';
import { withoutControlCodes } from './text.ts';

/**
 * Quotes as RFC 4180 asks. Unless the text is wanted raw, it also spells out control codes, and puts an apostrophe
 * before anything that a spreadsheet would run as a formula.
 */
export function csvText(text: string, isRaw = false): string {
  const inert = isRaw ? text : withoutControlCodes(/^\s*[=+\-@].|^[\t\r]/s.test(text) ? `'${text}` : text);
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Never "-0.0". */
export const fixed = (value: number | undefined, digits: number): string =>
  value === undefined ? '' : Number(value.toFixed(digits)).toFixed(digits);

export const FRAME_CSV_HEADER = 'time,f0,confidence\n';

const frameCsvRow = ({ time, f0, confidence }: PitchFrame): string =>
  `${time.toFixed(2)},${f0.toFixed(3)},${confidence.toFixed(3)}\n`;

export const frameCsvRows = (frames: FrameList): Iterable<string> => inPieces(frames, frameCsvRow);

export interface CsvOptions {
  /** Adds a last column with the intensity, if that is known. */
  withIntensity?: boolean;
}

/** A corrected contour has a fourth column, which is 1 in the frames that were changed. */
export function* writeFramesCsv(
  { frames, corrections, intensityDb }: Pick<Analysis, 'frames' | 'corrections' | 'intensityDb'>,
  { withIntensity }: CsvOptions = {},
): Generator<string> {
  const added: Record<string, (frame: number) => string | number> = {};
  if (corrections) {
    const marks = new Uint8Array(frames.length);
    for (const { start, end } of corrections)
      marks.fill(1, Math.round(start * FRAMES_PER_SECOND), Math.round(end * FRAMES_PER_SECOND));
    added.corrected = (frame) => marks[frame];
  }
  if (withIntensity && intensityDb) added.intensity_db = (frame) => fixed(intensityDb[frame], 2);
  const extended = (row: string, cells: unknown[]) => `${[row.slice(0, -1), ...cells]}\n`;
  const columns = Object.values(added);
  yield extended(FRAME_CSV_HEADER, Object.keys(added));
  yield* inPieces(frames, (frame, i) =>
    extended(
      frameCsvRow(frame),
      columns.map((cellOf) => cellOf(i)),
    ),
  );
}

const NOTE_CSV_HEADER = 'start,end,midi,note,cents,hz,vibrato_rate_hz,vibrato_extent_cents\n';

function noteCsvRow({ start, end, midi, cents, hz, vibrato }: Note): string {
  const pitch = [fixed(midi, 3), asciiNoteName(midi), fixed(cents, 1), fixed(hz, 2)];
  return `${[fixed(start, 2), fixed(end, 2), ...pitch, fixed(vibrato?.rateHz, 2), fixed(vibrato?.extentCents, 1)]}\n`;
}

export const notesCsv = (notes: readonly Note[]): string => NOTE_CSV_HEADER + notes.map(noteCsvRow).join('');

export const TONE_CSV_HEADER = 'file,start,end,tone,confidence\n';

export const toneCsvRow = (
  file: string,
  { start, end, tone = '', confidence }: LabelledSyllable,
  isRaw = false,
): string => `${[csvText(file, isRaw), fixed(start, 2), fixed(end, 2), csvText(tone, isRaw), fixed(confidence, 3)]}\n`;
