// Finds the header and the rows of a table, whatever separates its cells and whatever stands above it.
import { areRowNumbers, isNumber, NO_VALUE, NUMBER, parseClock, unquote } from '../cells.ts';
import { isKnownName } from './names.ts';

const STARTS_AS_NUMBER = /^[\s"',;]*[-+−]?[.,]?\d/;
export const COMMENT = /^\s*(#(?![A-Z/0]+[!?,;])|%|\/\/)/;
/** So that a file of prose is told apart from a contour with a long title. */
export const MAX_TITLE_LINES = 50;
/** These many are enough to tell what a file or a column holds. */
const SAMPLE_LINES = 20_000;
/** REAPER writes the Edinburgh Speech Tools' track, whose header does not name its first columns. */
const EST_NAMES = ['time', 'voiced', 'f0'];

export interface Line {
  number: number;
  text: string;
}

export interface Table {
  /** Of the header, or else of the first row. */
  lineNumber: number;
  /** One for each column. Undefined without a header. */
  names?: string[];
  /** The cells of the first rows. */
  sample: string[][];
  /** Goes through them afresh each time: an hour of rows, held as lines and cells, would take hundreds of MB. */
  rows(): Iterable<{ number: number; cells: string[] }>;
}

export function* linesOf(content: string): Generator<Line> {
  let number = 0;
  for (const [, text] of content.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) yield { number: ++number, text };
}

const isFilled = ({ text }: Line): boolean => !/^[\s,;"|:=-]*$|^```/.test(text);

/** The first lines that hold something. */
export function sampleLines(content: string): Line[] {
  const lines: Line[] = [];
  for (const line of linesOf(content)) if (isFilled(line) && lines.push(line) === SAMPLE_LINES) break;
  return lines;
}

/** A row has a number as a whole cell, first or after a file name; a title such as "2024 take 3" does not. */
function isRow(text: string): boolean {
  const cells = text.split(/[\s,;|"']+/).filter(Boolean);
  if (COMMENT.test(text)) return false;
  const isValue = (cell: string) =>
    NUMBER.test(cell.replace('−', '-')) || NO_VALUE.test(cell) || parseClock(cell) !== undefined;
  if (STARTS_AS_NUMBER.test(text) && cells.slice(0, 2).every(isValue)) return true;
  const numbers = cells.filter((cell) => NUMBER.test(cell) || cell === 'NA').length;
  return numbers >= 2 && ((/\d[.,]\d/.test(text) && /[,;\t]/.test(text)) || /^["'][^"']*["'][ ,;\t]["\d]/.test(text));
}

type Splitter = (text: string) => string[];

function chooseSplitter(rows: Iterable<Line>): Splitter {
  const marks = [';', '\t', '|'];
  const found = new Set<string>();
  let [count, spaced, withComma] = [0, 0, 0];
  for (const { text } of rows) {
    const bare = text.trim().replace(/"[^"]*"/g, '0');
    for (const mark of marks) if (bare.includes(mark)) found.add(mark);
    count++;
    if (/^-?\d*[.,]?[\de+-]+\s+[^\s,]/i.test(bare.replace(/ days /g, ''))) spaced++;
    if (bare.includes(',')) withComma++;
  }
  const separator = marks.find((mark) => found.has(mark)) ?? (2 * spaced >= count || 2 * withComma < count ? ' ' : ',');
  if (separator === ' ') return (text) => (text.match(/"[^"]*"|\S+( \(\w+\))?/g) ?? []).map(unquote);
  const cell = new RegExp(`(?<=^|[${separator}])( *"(?:[^"]|"")*" *|[^${separator}]*)`, 'g');
  return (text) => (text.match(cell) ?? []).map(unquote);
}

export const widthOf = (sample: readonly string[][]): number =>
  sample.reduce((most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);

/** R's `write.table` puts a name before each row, and none above them. */
function hasRowNames(names: readonly string[], sample: readonly string[][]): boolean {
  if (!sample.every((cells) => cells.length === names.length + 1) || widthOf(sample) <= names.length) return false;
  const firsts = sample.map(([first]) => first);
  return areRowNumbers(firsts) ? firsts[0] !== '0' || firsts.length > 2 : !firsts.some(isNumber);
}

/** Throws an Error if there is no row. `lines` are its `sampleLines`. */
export function findTable(content: string, lines: readonly Line[]): Table {
  const firstRow = lines.slice(0, MAX_TITLE_LINES).findIndex(({ text }) => isRow(text));
  if (firstRow < 0) {
    const where = lines.length > 0 ? `Line ${lines[Math.min(1, lines.length - 1)].number}: there` : 'There';
    throw new Error(`${where} is no time and pitch. Each row needs a time in seconds, then a pitch in Hz.`);
  }
  function* rowsFrom(index: number): Generator<Line> {
    for (const line of linesOf(content))
      if (line.number >= lines[index].number && isFilled(line) && !COMMENT.test(line.text)) yield line;
  }
  const isEstTrack = lines[0].text.startsWith('EST_File');
  const split: Splitter = isEstTrack ? (text) => text.trim().split(/\s+/) : chooseSplitter(rowsFrom(firstRow));
  const namesIn = (line: Line) => split(line.text.replace(/^\s*[#%]\s*/, ''));
  // Whatever follows a header is a row, so that a damaged first row is reported and not taken for a title.
  const named = lines.slice(0, firstRow).findLastIndex((line) => namesIn(line).filter(isKnownName).length >= 2);
  const header = named < 0 ? firstRow - 1 : named;
  const sample = lines.slice(header + 1).flatMap(({ text }) => (COMMENT.test(text) ? [] : [split(text)]));
  let names = header < 0 ? undefined : namesIn(lines[header]);
  if (isEstTrack) names = Array.from({ length: Math.max(3, widthOf(sample)) }, (_, i) => EST_NAMES[i] ?? '');
  else if (names && hasRowNames(names, sample) && names.length > 1) names = ['', ...names];
  // A line with another number of cells is a title.
  else if (named < 0 && widthOf([names ?? []]) !== widthOf(sample)) names = undefined;
  return {
    lineNumber: lines[names ? header : firstRow].number,
    names,
    sample,
    *rows() {
      for (const { number, text } of rowsFrom(header + 1)) yield { number, cells: split(text) };
    },
  };
}
