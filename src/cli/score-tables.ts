// How `evaluate` prints its measures.
import type { ContourScores } from '../evaluation/metrics.ts';
import { csvText, fixed } from '../formats/csv.ts';
import type { MarkedSet } from './marking.ts';
import { oneLine } from './terminal.ts';
import { textTable } from './text-table.ts';

const number =
  (digits: number, unit = '') =>
  (value: number) =>
    `${value.toFixed(digits)}${unit}`;
const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

const MEASURES: Record<keyof ContourScores, [name: string, format: (value: number) => string, meaning: string]> = {
  frames: ['frames', number(0), 'scored frames of the reference'],
  voicedFrames: ['voiced', number(0), 'those with a pitch'],
  grossPitchError: ['GPE', percent, 'voiced frames 10 Hz or more off, or missed'],
  finePitchErrorHz: ['FPE', number(3, ' Hz'), 'standard deviation of the other errors'],
  missedVoicing: ['missed', percent, 'voiced frames called unvoiced'],
  falseVoicing: ['false', percent, 'unvoiced frames called voiced'],
  octaveErrors: ['octave', percent, 'frames voiced in both, over 600 cents off'],
  f1: ['F1', number(4), 'voicing and pitch together, within 50 cents'],
  meanSquaredErrorHz2: ['MSE', number(3, ' Hz²'), 'over the frames voiced in both'],
  grossError20: ['GE20', percent, 'frames voiced in both, over 20% off'],
};
const KEYS = Object.keys(MEASURES) as (keyof ContourScores)[];

const shown = (scores: ContourScores, key: keyof ContourScores): string =>
  Number.isNaN(scores[key]) ? 'n/a' : MEASURES[key][1](scores[key]);

export const pairTable = (scores: ContourScores): string =>
  textTable(
    KEYS.map((key) => [MEASURES[key][0], shown(scores, key), MEASURES[key][2]]),
    (column) => column !== 1,
  );

const table = (heading: string, rows: [name: string, scores: ContourScores][]): string =>
  textTable([
    [heading, ...KEYS.map((key) => MEASURES[key][0])],
    ...rows.map(([name, scores]) => [oneLine(name), ...KEYS.map((key) => shown(scores, key))]),
  ]);

/** A total that leaves files out must not pass for one over all of them. */
const withCount = (name: string, { files, unmarked }: MarkedSet): string =>
  unmarked ? `${name} (${files.length} of ${files.length + unmarked.length} files)` : name;

/** As a course's own marker gives them. */
function counts({ frames, voicedFrames, falseVoicing, missedVoicing, grossError20 }: ContourScores): string {
  const part = (share: number, whole: number) => `${Math.round((share || 0) * whole)} of ${whole}`;
  const voicedInBoth = Math.round((1 - (missedVoicing || 0)) * voicedFrames);
  return (
    `Unvoiced frames called voiced: ${part(falseVoicing, frames - voicedFrames)}. ` +
    `Voiced frames called unvoiced: ${part(missedVoicing, voicedFrames)}. ` +
    `Over 20% off: ${part(grossError20, voicedInBoth)}.\n`
  );
}

function setTable(set: MarkedSet): string {
  const rows = set.files.map((file): [string, ContourScores] => [file.name, file]);
  return table(oneLine(set.name), [...rows, [withCount('total', set), set.total]]) + counts(set.total);
}

/** A table of each set's files, and for several sets, one of their totals. */
export function setTables(sets: readonly MarkedSet[]): string {
  if (sets.length === 1) return setTable(sets[0]);
  const totals = table(
    'totals',
    sets.map((set) => [withCount(set.name, set), set.total]),
  );
  const hasSeveralFiles = sets.some(({ files, unmarked = [] }) => files.length + unmarked.length > 1);
  return [...(hasSeveralFiles ? sets.map(setTable) : []), totals].join('\n');
}

/** A row for each file, and after each set's, its total, whose `file` is empty. */
export function setsCsv(sets: readonly MarkedSet[], isRaw?: boolean): string {
  const cell = (value: number) => (Number.isNaN(value) ? '' : Number(fixed(value, 6)));
  const rows = sets.flatMap(({ name, files, total, unmarked = [] }) => {
    const row = (file: string, missing: number, scores?: ContourScores) => [
      csvText(name, isRaw),
      csvText(file, isRaw),
      missing,
      ...KEYS.map((key) => (scores ? cell(scores[key]) : '')),
    ];
    return [
      ...files.map((file) => row(file.name, 0, file)),
      ...unmarked.map((file) => row(file, 1)),
      row('', unmarked.length, total),
    ];
  });
  return [['estimates', 'file', 'unmarked', ...KEYS], ...rows].map((cells) => `${cells}\n`).join('');
}
