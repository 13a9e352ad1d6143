import type { CorrectedInterval } from '../contour/corrections.ts';
import { asciiNoteName } from '../contour/note-names.ts';
import type { Note } from '../contour/notes.ts';
import { A4_HZ } from '../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import { OWN_METHOD_NAME } from '../methods/own.ts';
import type { AnalysisOptions, PitchFrame } from '../tracker/options.ts';
import { type Analysis, type LabelledSyllable, notesOf, syllablesOf } from './analysis.ts';
import { inPieces } from './pieces.ts';
import {
  damaged,
  isNumbers,
  isRecord,
  isTiers,
  type JsonKind,
  parseVersioned,
  roundedJson,
  writeVersioned,
} from './versioned-json.ts';

const KIND: JsonKind = {
  format: 'etapitch-analysis',
  version: 1,
  noun: 'an etapitch analysis',
  remedy: 'Export it again as JSON.',
};

function* writeFrames({ frames, intensityDb }: Analysis): Generator<string> {
  for (const [i, key] of (['time', 'f0', 'confidence'] as const).entries()) {
    yield `${i === 0 ? '{' : ','}"${key}":[`;
    yield* inPieces(frames, (frame) => roundedJson(frame[key]), ',');
    yield ']';
  }
  if (intensityDb) {
    yield ',"intensityDb":[';
    yield* inPieces(intensityDb, (db) => String(Number(db.toFixed(2))), ',');
    yield ']';
  }
  yield '}';
}

export function writeAnalysisJson(analysis: Analysis): Iterable<string> {
  const { name, durationSeconds, options, a4Hz = A4_HZ.standard, corrections, tiers } = analysis;
  const fields = {
    name,
    durationSeconds,
    options: typeof options?.method === 'function' ? { ...options, method: OWN_METHOD_NAME } : options,
    corrected: corrections && true,
    corrections,
    a4Hz,
    tiers,
    notes: notesOf(analysis).map((note) => ({ ...note, note: asciiNoteName(note.midi) })),
    syllables: syllablesOf(analysis).map(({ start, end, tone, confidence, legendre, cubic }) => {
      return { start, end, tone, confidence, legendre, cubic };
    }),
  };
  return writeVersioned(KIND, fields, { frames: writeFrames(analysis) });
}

/** Whether text is meant as JSON, even if something stands before it. The start of a file is enough to tell. */
export const looksLikeJson = (text: string): boolean => /^\s*\{\s*("|\}|$)|"format":\s*"etapitch-/.test(text);

/** Throws an Error that says what is wrong with any other text. */
export function readAnalysisJson(text: string): Analysis & { frames: PitchFrame[]; options?: AnalysisOptions } {
  const { name, durationSeconds, options, a4Hz, notes, syllables, frames, corrections, tiers } = parseVersioned(
    text,
    KIND,
  );
  if (typeof name !== 'string') throw damaged(KIND, 'name');
  if (typeof durationSeconds !== 'number' || durationSeconds < 0) throw damaged(KIND, 'durationSeconds');
  if (typeof a4Hz !== 'number' || a4Hz <= 0) throw damaged(KIND, 'a4Hz');
  if (tiers !== undefined && !isTiers(tiers)) throw damaged(KIND, 'tiers');
  return {
    name,
    durationSeconds,
    a4Hz,
    ...(isRecord(options) && { options: options as AnalysisOptions }),
    ...(tiers && { tiers }),
    ...(corrections !== undefined && {
      corrections: readList<CorrectedInterval>(corrections, 'corrections', ['start', 'end']),
    }),
    ...readFrames(frames),
    notes: readList<Note>(notes, 'notes', ['start', 'end', 'hz', 'midi', 'cents']),
    syllables: readList<LabelledSyllable>(syllables, 'syllables', ['start', 'end']),
  };
}

function readFrames(columns: unknown): { frames: PitchFrame[]; intensityDb?: number[] } {
  const { time, f0, confidence, intensityDb } = isRecord(columns) ? columns : ({} as Record<string, unknown>);
  if (!isNumbers(time)) throw damaged(KIND, 'frames.time');
  if (!isNumbers(f0, time.length)) throw damaged(KIND, 'frames.f0');
  if (!isNumbers(confidence, time.length)) throw damaged(KIND, 'frames.confidence');
  const frames = time.map((seconds, i) => ({ time: seconds, f0: f0[i], confidence: confidence[i] }));
  // Once someone has cut or moved the frames, the intensity's place among them is not known. The pitch is still good.
  const fits =
    isNumbers(intensityDb, time.length) && time.every((seconds, i) => Math.round(seconds * FRAMES_PER_SECOND) === i);
  return { frames, ...(fits && { intensityDb }) };
}

function readList<T>(list: unknown, field: string, numberKeys: (keyof T & string)[]): T[] {
  const isItem = (item: unknown) => isRecord(item) && numberKeys.every((key) => Number.isFinite(item[key]));
  if (!Array.isArray(list) || !list.every(isItem)) throw damaged(KIND, field);
  return list;
}
