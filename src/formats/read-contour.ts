// Reads a table of time and pitch as spreadsheets, Praat and other trackers save it, a PitchTier, or our own JSON.
import type { ContourPoint } from '../evaluation/align.ts';
import { looksLikeJson, readAnalysisJson } from './json.ts';
import { looksLikeAudacityLabels } from './labels.ts';
import { looksLikePraat, readPitchTier } from './read-praat.ts';
import { decodeText } from './text.ts';

const MAX_CONTOUR_BYTES = 64 * 2 ** 20;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const STARTS_AS_NUMBER = /^[\s"',;]*[-+−]?[.,]?\d/;
const COMMENT = /^\s*(#(?![A-Z/0]+[!?,;])|%|\/\/)/;
const UNVOICED = /^(|--undefined--|undefined|unvoiced|nan|#?n\/?a|null|none|[-–—?]+)$/i;
const TIME_NAME = /^(t|s|ms|sec\w*|time\w*|zeit|temps|tiempo|tempo)\b/i;
const PITCH_NAME = /^(f0|hz|freq|fréq|pitch|fundamental)/i;
const NOT_HERTZ = /midi|semitone|cents?\b|\bmel\b|\berb\b|khz|\bst\b/i;
/** So that a file of one column or of prose is told apart from a contour with a long title. */
const MAX_TITLE_LINES = 50;
/** These many are enough to tell labels from a contour. */
const SAMPLE_LINES = 20_000;

interface Line {
  number: number;
  text: string;
}

/** Goes through the rows afresh each time: an hour of them, held as lines and cells, would take hundreds of MB. */
type Rows = () => Iterable<Line>;

interface Columns {
  time: number;
  pitch: number;
  secondsPerUnit: number;
  /** Known only from a header. */
  count?: number;
}

export function checkContourSize(bytes: number): void {
  if (bytes <= MAX_CONTOUR_BYTES) return;
  throw new Error(`A contour file may have up to ${MAX_CONTOUR_BYTES / 2 ** 20} MiB. Split this one.`);
}

/**
 * The points of a contour file, in order of time. Unvoiced is 0, and −1 (uncertain) is kept. Throws an Error that
 * names the line that it cannot read.
 */
export function readContour(file: Uint8Array | string): ContourPoint[] {
  checkContourSize(file.length);
  const content = typeof file === 'string' ? file : decodeText(file);
  if (looksLikePraat(content)) return readPitchTier(content);
  if (content.includes('\0')) throw new Error('This is not a text file. Save the contour as CSV: time, then Hz.');
  if (looksLikeJson(content)) return readAnalysisJson(content).frames.map(({ time, f0 }) => ({ time, f0 }));
  const plain = content.normalize('NFKC').replaceAll('\uFEFF', '').replaceAll('\x1A', '');
  const lines: Line[] = [];
  for (const line of linesOf(plain)) if (lines.push(line) === SAMPLE_LINES) break;
  if (looksLikeAudacityLabels(lines.map(({ text }) => text))) {
    throw new Error(
      'Line 1: these are labels with a start and an end, as Audacity writes. A contour has a time, then Hz.',
    );
  }
  const firstRow = lines.slice(0, MAX_TITLE_LINES).findIndex(({ text }) => isRow(text));
  if (firstRow < 0) {
    const where = lines.length > 0 ? `Line ${lines[Math.min(1, lines.length - 1)].number}: there` : 'There';
    throw new Error(`${where} is no time and pitch. Each row needs a time in seconds, then a pitch in Hz.`);
  }
  const rowsFrom = (index: number): Rows =>
    function* () {
      for (const line of linesOf(plain)) if (line.number >= lines[index].number && !COMMENT.test(line.text)) yield line;
    };
  const split = chooseSplitter(rowsFrom(firstRow));
  // Whatever follows a header is a row, so that a damaged first row is reported and not taken for a title.
  const named = lines.slice(0, firstRow).findLastIndex((line) => findColumns(line, split).count !== undefined);
  const header = named < 0 ? firstRow - 1 : named;
  return readRows(rowsFrom(header + 1), split, findColumns(lines[header], split));
}

/** Those that hold something. */
function* linesOf(content: string): Generator<Line> {
  let number = 0;
  for (const [, text] of content.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    if (!/^[\s,;"|:=-]*$|^```/.test(text)) yield { number, text };
  }
}

function firstAnswer<Answer>(rows: Rows, ask: (row: Line) => Answer): Answer | undefined {
  for (const row of rows()) {
    const answer = ask(row);
    if (answer) return answer;
  }
  return undefined;
}

/** A row has a number as a whole cell, first or after a file name; a title such as "2024 take 3" does not. */
function isRow(text: string): boolean {
  const cells = text.split(/[\s,;|"']+/).filter(Boolean);
  if (COMMENT.test(text)) return false;
  const isValue = (cell: string) => NUMBER.test(cell.replace('−', '-')) || UNVOICED.test(cell);
  if (STARTS_AS_NUMBER.test(text) && cells.slice(0, 2).every(isValue)) return true;
  return cells.filter((cell) => NUMBER.test(cell)).length >= 2 && /\d[.,]\d/.test(text) && /[,;\t]/.test(text);
}

type Splitter = (text: string) => string[];

function chooseSplitter(rows: Rows): Splitter {
  const marks = [';', '\t', '|'];
  const found = new Set<string>();
  let [count, spaced, withComma] = [0, 0, 0];
  for (const { text } of rows()) {
    const bare = text.trim().replace(/"[^"]*"/g, '0');
    for (const mark of marks) if (bare.includes(mark)) found.add(mark);
    count++;
    if (/^-?\d*[.,]?[\de+-]+\s+[^\s,]/i.test(bare)) spaced++;
    if (bare.includes(',')) withComma++;
  }
  const separator = marks.find((mark) => found.has(mark)) ?? (2 * spaced >= count || 2 * withComma < count ? ' ' : ',');
  if (separator === ' ') return (text) => (text.match(/"[^"]*"|\S+( \(\w+\))?/g) ?? []).map(unquote);
  const cell = new RegExp(`(?<=^|[${separator}])( *"(?:[^"]|"")*" *|[^${separator}]*)`, 'g');
  return (text) => (text.match(cell) ?? []).map(unquote);
}

const unquote = (cell: string): string => cell.replace(/^[\s"']+|[\s"']+$/g, '');

function findColumns(header: Line | undefined, split: Splitter): Columns {
  const names = split(header?.text.replace(/^\s*[#%]\s*/, '') ?? '').map((name) => name.replaceAll('_', ' '));
  const time = names.findIndex((name) => TIME_NAME.test(name));
  const pitches = names.filter((name) => PITCH_NAME.test(name));
  const pitch = names.indexOf(pitches.find((name) => !NOT_HERTZ.test(name)) ?? pitches[0]);
  const found = time >= 0 && pitch >= 0 ? { time, pitch, count: names.length } : { time: 0, pitch: 1 };
  if (names.length > 1 && NOT_HERTZ.test(names[found.pitch]) && TIME_NAME.test(names[found.time])) {
    throw new Error(`Line ${header?.number}: the column "${names[found.pitch]}" is not in Hz. Save the pitch in Hz.`);
  }
  return { ...found, secondsPerUnit: /\b(ms|msec|millisec\w*)\b/i.test(names[found.time] ?? '') ? 0.001 : 1 };
}

/** A mark before three digits groups thousands only if the file's times show that the other mark is the decimal one. */
function parseNumber(cell: string, decimalMark: string | undefined): number {
  let text = cell.replace('−', '-').replace(/(?<=\d)[\s'’](?=\d{3})|\s*(hz|s)$/gi, '');
  if (decimalMark === '.') text = text.replace(/(?<=^[1-9]\d?),(?=\d{3}(\.|$))/, '');
  if (decimalMark === ',') text = text.replace(/(?<=^[1-9]\d?)\.(?=\d{3}(,|$))/, '');
  text = text.replace(',', '.');
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

function readRows(rows: Rows, split: Splitter, columns: Columns): ContourPoint[] {
  if (!firstAnswer(rows, ({ text }) => split(text).length > columns.pitch)) {
    const number = firstAnswer(rows, (row) => row.number);
    throw new Error(`Line ${number}: there is no pitch column. Each row needs a time, then a pitch in Hz.`);
  }
  const decimalMark = firstAnswer(rows, ({ text }) => split(text)[columns.time]?.match(/[.,](?=\d+$)/)?.[0]);
  const points: ContourPoint[] = [];
  for (const { number, text } of rows()) {
    const cells = split(text);
    const fail = (problem: string) => new Error(`Line ${number}: ${problem}`);
    const [timeCell = '', pitchCell = ''] = [cells[columns.time], cells[columns.pitch]];
    if (cells.slice(columns.count ?? cells.length).some(Boolean)) {
      throw fail('there are more cells than the header names. With decimal commas, separate cells by semicolons.');
    }
    const time = parseNumber(timeCell, decimalMark) * columns.secondsPerUnit;
    const hz = UNVOICED.test(pitchCell) ? 0 : parseNumber(pitchCell, decimalMark);
    if (!Number.isFinite(time)) throw fail(`the time "${timeCell.slice(0, 40)}" is not a number of seconds.`);
    if (!Number.isFinite(hz)) throw fail(`the pitch "${pitchCell.slice(0, 40)}" is not a number. Write Hz, or 0.`);
    if (points.length > 0 && time <= points[points.length - 1].time) {
      throw fail(`the time ${timeCell} is not later than the one before. Keep one contour, in order of time.`);
    }
    // Melody extractors write an unvoiced frame's best guess as a negative pitch.
    points.push({ time, f0: hz === -1 ? -1 : Math.max(0, hz) });
  }
  return points;
}
