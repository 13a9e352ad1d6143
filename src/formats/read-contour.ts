// Reads a table of time and pitch as spreadsheets and other trackers save it, Praat's files, or our own JSON.
import type { ContourPoint } from '../evaluation/align.ts';
import { findOneColumn, readOneColumn } from './contours/one-column.ts';
import { settleGaps } from './contours/pitch-tier.ts';
import { readTable } from './contours/read-table.ts';
import type { ContourChoices, ContourReading } from './contours/reading.ts';
import { findTable, sampleLines } from './contours/rows.ts';
import { looksLikeJson, readAnalysisJson } from './json.ts';
import { looksLikeAudacityLabels } from './labels.ts';
import { openPraat } from './praat-values.ts';
import { readPraatPitch } from './read-praat.ts';
import { decodeText } from './text.ts';

const MAX_CONTOUR_BYTES = 64 * 2 ** 20;

export function checkContourSize(bytes: number): void {
  if (bytes <= MAX_CONTOUR_BYTES) return;
  throw new Error(`A contour file may have up to ${MAX_CONTOUR_BYTES / 2 ** 20} MiB. Split this one.`);
}

function readText(content: string, choices: ContourChoices): ContourReading {
  const plain = content.normalize('NFKC').replaceAll('\uFEFF', '').replaceAll('\x1A', '');
  const lines = sampleLines(plain);
  if (choices.pitchColumn === undefined && looksLikeAudacityLabels(lines.map(({ text }) => text.replaceAll('"', '')))) {
    throw new Error(
      'Line 1: these are labels with a start and an end, as Audacity writes. A contour has a time, then Hz.',
    );
  }
  const firstLine = findOneColumn(lines);
  return firstLine ? readOneColumn(plain, firstLine, choices) : readTable(findTable(plain, lines), choices);
}

/**
 * A contour, with remarks on whatever had to be assumed. Throws a ContourQuestion if a choice is needed, or else an
 * Error that names the line that it cannot read.
 */
export function openContour(file: Uint8Array | string, choices: ContourChoices = {}): ContourReading {
  checkContourSize(file.length);
  const content = typeof file === 'string' ? file : decodeText(file);
  const praat = openPraat(file);
  if (praat) {
    const { points, durationSeconds } = readPraatPitch(praat);
    return {
      durationSeconds,
      ...(praat.kind === 'Pitch' ? { points, remarks: [] } : settleGaps(points, content, choices)),
    };
  }
  if (/^EST_File.{0,20}DataType binary/s.test(content))
    throw new Error('This is a binary track, as REAPER writes by default. Run REAPER again with -a, for text.');
  if (content.includes('\0')) throw new Error('This is not a text file. Save the contour as CSV: time, then Hz.');
  if (!looksLikeJson(content)) return readText(content, choices);
  const { frames, durationSeconds } = readAnalysisJson(content);
  const { minConfidence = 0 } = choices;
  const points = frames.map(({ time, f0, confidence }) => ({ time, f0: confidence < minConfidence ? 0 : f0 }));
  return { points, durationSeconds, remarks: [] };
}

/** Only the points, for a file of a known kind. */
export const readContour = (file: Uint8Array | string, choices?: ContourChoices): ContourPoint[] =>
  openContour(file, choices).points;
