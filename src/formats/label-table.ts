// Labels in a table: ELAN's tab-delimited text, and what spreadsheets, R and Praat's "Down to Table" save.
import type { Label, Tier } from '../contour/measure.ts';
import { areRowNumbers, namesMilliseconds, parseClock, parseNumber, wordsOf } from './cells.ts';

const START = /^(time )?(start|begin|onset|tmin|xmin|from)\b/;
const END = /^(time )?(end|stop|offset|tmax|xmax|to)\b/;
const TEXT = /^(label|text|annotation|mark)s?$/;
const NOT_A_TIER = /^(|duration\b.*|file( path| name)?|line|participant)$/;
/** The ways in which ELAN spells a time. It may give each time in several of them. */
const SPELLINGS = [/^\d+:\d\d:\d\d:\d\d$/, /^\d+:\d\d(:\d\d)?([.,]\d+)?$/, /^-?\d*[.,]\d+$/, /^\d+$/];
const [TIMECODE, , DECIMAL, WHOLE] = SPELLINGS.keys();
const MAX_TITLE_ROWS = 10;
const SAME_SECONDS = 0.0021;

interface Row {
  number: number;
  cells: string[];
}

/** Indices of columns. A column of text belongs to the tier that it names, or else to its row's. */
interface Layout {
  start: number;
  end: number;
  unitsPerSecond: number;
  tier?: number;
  texts: { column: number; tierName?: string }[];
}

function splitRows(text: string): Row[] {
  const body = text.replace(/^("?#.*(\r\n?|\n)|[ \t]*(\r\n?|\n))+/, '');
  const lines = body
    .slice(0, 4096)
    .replace(/"[^"\t]*"/g, '0')
    .split(/[\r\n]+/);
  // A row has at least three cells, and a title may have a comma.
  const separator = ['\t', ';', ','].find((mark) => lines.some((line) => line.split(mark).length > 2)) ?? ' ';
  // ELAN does not quote, so there a quotation mark is part of the text.
  const quoted = separator !== '\t' || body.startsWith('"') ? ' *"((?:[^"]|"")*)"' : '(?!)()';
  const cell = new RegExp(`(?:${quoted}|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`, 'g');
  const rows: Row[] = [];
  let number = text.slice(0, text.length - body.length).split(/\r\n?|\n/).length;
  let row: Row = { number, cells: [] };
  for (const [whole, inQuotes, plain, ending] of body.matchAll(cell)) {
    row.cells.push(inQuotes?.replaceAll('""', '"').replaceAll('\r\n', '\n') ?? plain.trim());
    number += whole.match(/\r\n?|\n/g)?.length ?? 0;
    if (ending === separator) continue;
    if (row.cells.some(Boolean)) rows.push(row);
    row = { number, cells: [] };
  }
  return rows;
}

const secondsIn = (cell = '', unitsPerSecond = 1): number => parseClock(cell) ?? parseNumber(cell) / unitsPerSecond;

const hasTime = ({ cells }: Row): boolean => cells.filter((cell) => Number.isFinite(secondsIn(cell))).length >= 2;

function layoutOfHeader(header: readonly string[], rows: readonly Row[]): Layout | undefined {
  // R's row names have no name above them.
  const isShifted = rows.length > 0 && rows.every(({ cells }) => cells.length === header.length + 1 && cells.at(-1));
  const names = isShifted ? ['', ...header] : header;
  const words = names.map(wordsOf);
  const [start, end] = [START, END].map((name) => words.findIndex((each) => name.test(each) && !/pal|ntsc/.test(each)));
  if (start < 0 || end < 0) return undefined;
  const tier = words.findIndex((each) => /^tier( name)?$/.test(each));
  const rest = [...words.keys()].filter(
    (i) => i !== tier && ![START, END, NOT_A_TIER].some((name) => name.test(words[i])),
  );
  const text = rest.find((i) => TEXT.test(words[i]));
  const hasTierColumns = tier < 0 && (text === undefined || words[start].startsWith('begin time'));
  return {
    start,
    end,
    unitsPerSecond: namesMilliseconds(names[start]) ? 1000 : 1,
    tier: tier < 0 ? undefined : tier,
    texts: hasTierColumns ? rest.map((column) => ({ column, tierName: names[column] })) : [{ column: text ?? rest[0] }],
  };
}

/** ELAN's rows are a tier and a participant, a start, an end and a duration, and the text. Most can be left out. */
function layoutFrom(first: number, rows: readonly Row[]): Layout | undefined {
  const spellingOf = (column: number) => {
    const cells = rows.map((row) => row.cells[column] ?? '');
    const found = SPELLINGS.findIndex((spelling) => cells.every((cell) => spelling.test(cell)));
    return found < 0 && cells.every((cell) => Number.isFinite(parseNumber(cell))) ? DECIMAL : found;
  };
  const spellings: number[] = [];
  for (
    let next = spellingOf(first);
    next >= 0 && !spellings.includes(next);
    next = spellingOf(first + spellings.length)
  )
    spellings.push(next);
  const always = (test: (seconds: (column: number, unitsPerSecond: number) => number) => boolean) =>
    rows.every(({ cells }) => test((column, unitsPerSecond) => secondsIn(cells[first + column], unitsPerSecond)));
  const unitOf = (column: number) => (spellings[column] === WHOLE ? 1000 : 1);
  const repeatsStart = (column: number) =>
    spellings[column] === TIMECODE ||
    always((seconds) => Math.abs(seconds(column, unitOf(column)) - seconds(0, unitOf(0))) < SAME_SECONDS);
  const other = spellings.findIndex((_, column) => !repeatsStart(column));
  const width = other < 0 ? spellings.length : other;
  if (width === 0 || spellings[0] === TIMECODE) return undefined;
  const hasDuration = always(
    (seconds) => Math.abs(seconds(width, 1) - seconds(0, 1) - seconds(2 * width, 1)) < SAME_SECONDS,
  );
  const text = first + (hasDuration ? 3 : 2) * width;
  const isPlain = first === 0 && width === 1 && !hasDuration;
  // Only Audacity has points.
  if (!always((seconds) => (isPlain ? seconds(width, 1) >= seconds(0, 1) : seconds(width, 1) > seconds(0, 1))))
    return undefined;
  if (!rows.some(({ cells }) => cells.length > text)) return undefined;
  const hasTiers = first > 0 && !(rows.length > 1 && areRowNumbers(rows.map(({ cells }) => cells[0])));
  const isMs = spellings[0] === WHOLE && spellingOf(first + width) === WHOLE && (hasTiers || hasDuration);
  return {
    start: first,
    end: first + width,
    unitsPerSecond: isMs ? 1000 : 1,
    tier: hasTiers ? 0 : undefined,
    texts: [{ column: text }],
  };
}

/** A participant may be named by a number, so ELAN's usual place for the start is tried first. */
const findLayout = (rows: readonly Row[]): Layout | undefined =>
  [2, 1, 0, 3].reduce<Layout | undefined>((found, first) => found ?? layoutFrom(first, rows), undefined);

/** Undefined if the text is no such table, or is only Audacity's unquoted start, end and text. */
export function readLabelTable(text: string, name: string): Tier[] | undefined {
  const all = splitRows(text);
  if (all.length === 0) return undefined;
  const headers = all
    .slice(0, MAX_TITLE_ROWS)
    .map((row, i) => (hasTime(row) ? undefined : layoutOfHeader(row.cells, all.slice(i + 1))));
  const header = headers.findIndex(Boolean);
  const rows = all.slice(header + 1);
  const startsWithTime = /^\s*[-\d.,]+[\t ]/.test(text);
  // If one row is damaged, the last may still show the layout, so that the damaged one is named.
  const layout = headers[header] ?? findLayout(rows) ?? (startsWithTime ? undefined : findLayout(rows.slice(-1)));
  if (!layout || (header < 0 && layout.texts[0].column === 2 && startsWithTime)) return undefined;
  if (layout.texts[0]?.column === undefined)
    throw new Error(`Line ${all[header].number}: no column holds the labels’ text. Add one that is named "label".`);
  const tiers = new Map<string, Label[]>(layout.texts.flatMap(({ tierName }) => (tierName ? [[tierName, []]] : [])));
  for (const { number, cells } of rows) {
    const [start, end] = [layout.start, layout.end].map((column) => secondsIn(cells[column], layout.unitsPerSecond));
    if (!(end >= start && Number.isFinite(end - start)))
      throw new Error(`Line ${number}: the label needs a start, and an end that is not before it. Mend it there.`);
    for (const { column, tierName } of layout.texts) {
      if (tierName && !cells[column]) continue;
      const key = tierName ?? (layout.tier === undefined ? name : (cells[layout.tier] ?? name));
      const labels = tiers.get(key) ?? [];
      tiers.set(key, labels);
      const label = { start, end, text: cells[column] ?? '' };
      // With a column for each tier, ELAN repeats a long annotation in the row of each shorter one within it.
      if (tierName && isRepeat(labels.at(-1), label)) continue;
      labels.push(label);
    }
  }
  return [...tiers].map(([name, labels]) => ({ name, labels }));
}

const isRepeat = (last: Label | undefined, { start, end, text }: Label): boolean =>
  last?.text === text && start >= last.start && end <= last.end;
