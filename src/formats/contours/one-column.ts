// A pitch on each line and no times, as speech courses and corpora keep them.
import { areRowNumbers, NO_VALUE, NUMBER, unquote } from '../cells.ts';
import { isPlainPitchName } from './names.ts';
import { parsePitch } from './read-table.ts';
import { type ContourChoices, ContourQuestion, type ContourReading } from './reading.ts';
import { COMMENT, type Line, linesOf, MAX_TITLE_LINES } from './rows.ts';

const cellOf = ({ text }: Line): string => unquote(text.replace(/[,;\s]+$/, ''));

const isValue = (cell: string): boolean => NUMBER.test(cell.replace(',', '.').replace('−', '-')) || NO_VALUE.test(cell);

/** The number of the first line with a frame; undefined if the file is of another kind. */
export function findOneColumn(lines: readonly Line[]): number | undefined {
  const first = lines.slice(0, MAX_TITLE_LINES).findIndex((line) => isValue(cellOf(line)));
  if (first < 0) return undefined;
  const above = lines.slice(0, first).filter(({ text }) => !COMMENT.test(text));
  // A header with several names, or a row with several numbers.
  if (above.some((line) => /[,;\t]\s*\S|^\S*\d\s+\S*\d\S*$/.test(cellOf(line)))) return undefined;
  const cells = lines.slice(first).flatMap((line) => (COMMENT.test(line.text) ? [] : cellOf(line)));
  if (cells.some((cell) => /\d[\s,;|"]+[-+.\d]/.test(cell) && !isValue(cell))) return undefined;
  const header = lines[first - 1];
  const isNamed = header !== undefined && isPlainPitchName(header.text);
  // "121,95" is a pitch with a decimal comma, unless the parts before the commas run on as times do.
  const isTable = cells.some((cell) => cell.includes(',')) && areRowNumbers(cells.map((cell) => cell.split(',')[0]));
  if ((isTable && !isNamed) || 2 * cells.filter(isValue).length < cells.length) return undefined;
  // pandas writes a first frame without a pitch as "", which is a line that `lines` leaves out.
  return isNamed && !COMMENT.test(header.text) ? header.number + 1 : lines[first].number;
}

export function readOneColumn(content: string, firstLine: number, { stepSeconds }: ContourChoices): ContourReading {
  if (stepSeconds === undefined) {
    const problem = 'there is no pitch column beside a column of times, but one number on each line';
    throw new ContourQuestion('step', `Line ${firstLine}: ${problem}.`);
  }
  // An empty line is undefined.
  let pitches: (number | undefined)[] = [];
  for (const line of linesOf(content)) {
    if (line.number < firstLine || COMMENT.test(line.text) || line.text.startsWith('```')) continue;
    pitches.push(/^[\s,;]*$/.test(line.text) ? undefined : parsePitch(cellOf(line), line.number));
  }
  pitches.length = pitches.findLastIndex((hz) => hz !== undefined) + 1;
  const emptyCount = pitches.filter((hz) => hz === undefined).length;
  // A file that writes something for an unvoiced frame does not also leave such a frame empty.
  const areSpacing = pitches.includes(0) || pitches.every((hz, i) => (hz === undefined) === (i % 2 === 1));
  if (areSpacing) pitches = pitches.filter((hz) => hz !== undefined);
  const text = `Its empty lines, ${emptyCount} in all, ${areSpacing ? 'are not frames' : 'count as unvoiced frames'}.`;
  return {
    points: pitches.map((f0 = 0, i) => ({ time: Number((i * stepSeconds).toFixed(9)), f0 })),
    remarks: emptyCount > 0 ? [{ text }] : [],
  };
}
