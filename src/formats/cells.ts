// The cells of users' tables, as people and programs spell them.
export const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** What stands in a cell that has no value. */
export const NO_VALUE = /^(|--undefined--|undefined|unvoiced|nan|#?n\/?a|null|none|[-–—?]+)$/i;
/** As ELAN, spreadsheets and pandas write a time. */
const CLOCK = /^(?:0 days )?(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)$/;

export const unquote = (cell: string): string => cell.replace(/^[\s"']+|[\s"']+$/g, '');

/** A mark before three digits groups thousands only if the file's times show that the other mark is the decimal one. */
export function parseNumber(cell: string, decimalMark?: string): number {
  let text = cell.replace('−', '-').replace(/(?<=\d)[\s'’](?=\d{3})|\s*(hz|s)$/gi, '');
  if (decimalMark === '.') text = text.replace(/(?<=^[1-9]\d?),(?=\d{3}(\.|$))/, '');
  if (decimalMark === ',') text = text.replace(/(?<=^[1-9]\d?)\.(?=\d{3}(,|$))/, '');
  text = text.replace(',', '.');
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

export const isNumber = (cell: string): boolean => !Number.isNaN(parseNumber(cell));

/** The seconds in `00:01:02.5`; undefined for anything else. */
export function parseClock(cell: string): number | undefined {
  const [, hours = 0, minutes, seconds] = CLOCK.exec(cell) ?? [];
  if (seconds === undefined) return undefined;
  return Number((3600 * Number(hours) + 60 * Number(minutes) + parseNumber(seconds)).toFixed(9));
}

/** A column's name as words in lower case: `F0final_sma` is `f0 final sma`, and `timeMs` is `time ms`. */
export const wordsOf = (name: string): string =>
  name
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\d)(?=\p{L})/gu, ' ')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

/** Whether a column's name says that its times are in milliseconds. ELAN's `ss.msec` is seconds. */
export const namesMilliseconds = (name: string): boolean =>
  /(?<!ss )\b(time)?(ms|msecs?|milli\w*)\b/.test(wordsOf(name));

/** Whether the cells only number their rows, as R's row names and pandas' index do. */
export const areRowNumbers = (cells: readonly string[]): boolean =>
  cells.every((cell, i) => /^\d+$/.test(cell) && !(Number(cell) <= Number(cells[i - 1])));
