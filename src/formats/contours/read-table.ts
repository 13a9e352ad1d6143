// The points of a table of several columns.
import { type ContourPoint, medianStepSeconds } from '../../evaluation/align.ts';
import { NO_VALUE, namesMilliseconds, parseClock, parseNumber, wordsOf } from '../cells.ts';
import { FRAME_CSV_HEADER } from '../csv.ts';
import { ColumnFinder, parseFlag } from './columns.ts';
import { isSemitonesFrom27 } from './names.ts';
import type { ContourChoices, ContourReading, Remark } from './reading.ts';
import type { Table } from './rows.ts';

/** PESTO's header is also CREPE's, but its times are in milliseconds. */
const PESTO_HEADER = /^time,frequency,confidence(,volume)?$/;
/** No tracker's frames are a second apart. A few rows may be, if they were written by hand. */
const SUSPECT = { step: 1, rows: 10 };
const LOW_CONFIDENCE = 0.5;

/** Melody extractors write an unvoiced frame's best guess as a negative pitch. */
export function parsePitch(cell: string, lineNumber: number, decimalMark?: string): number {
  const hz = NO_VALUE.test(cell) ? 0 : parseNumber(cell, decimalMark);
  if (Number.isFinite(hz)) return hz === -1 ? -1 : Math.max(0, hz);
  throw new Error(`Line ${lineNumber}: the pitch "${cell.slice(0, 40)}" is not a number. Write Hz, or 0.`);
}

function areMilliseconds(points: ContourPoint[], names: string[], timeName: string, remarks: Remark[]): boolean {
  if (namesMilliseconds(timeName)) return true;
  const step = medianStepSeconds(points);
  if (step < SUSPECT.step || /\b(s|sec\w*)\b/.test(wordsOf(timeName))) return false;
  const isPesto = PESTO_HEADER.test(names.join());
  const unit = isPesto ? 'milliseconds, as PESTO writes them' : 'seconds';
  if (isPesto || points.length >= SUSPECT.rows)
    remarks.push({
      about: 'unit',
      text: `Its times are ${Number(step.toPrecision(4))} apart, and are read as ${unit}.`,
    });
  return isPesto;
}

export function readTable(table: Table, choices: ContourChoices): ContourReading {
  const { stepSeconds = 0, minConfidence, timeUnit } = choices;
  const remarks: Remark[] = [];
  const finder = new ColumnFinder(table, choices, remarks);
  const { names } = finder;
  const columns = finder.find();
  const cellAt = (cells: string[], column: number | undefined) => (column === undefined ? '' : (cells[column] ?? ''));
  const decimalMark = table.sample.map((cells) => /[.,](?=\d+$)/.exec(cellAt(cells, columns.time))?.[0]).find(Boolean);
  const isSemitones = isSemitonesFrom27(names[columns.pitch] ?? '');
  const flagMeansUnvoiced = /unvoiced/i.test(cellAt(names, columns.voicing));
  const points: ContourPoint[] = [];
  let unsureCount = 0;
  for (const { number, cells } of table.rows()) {
    const fail = (problem: string) => new Error(`Line ${number}: ${problem}`);
    if (table.names && cells.slice(names.length).some(Boolean))
      throw fail('there are more cells than the header names. With decimal commas, separate cells by semicolons.');
    const timeCell = cellAt(cells, columns.time);
    const time =
      columns.time === undefined
        ? points.length * stepSeconds
        : (parseClock(timeCell) ?? parseNumber(timeCell, decimalMark));
    if (!Number.isFinite(time)) throw fail(`the time "${timeCell.slice(0, 40)}" is not a number of seconds.`);
    let f0 = parsePitch(cellAt(cells, columns.pitch), number, decimalMark);
    if (points.length > 0 && time <= points[points.length - 1].time)
      throw fail(`the time ${timeCell} is not later than the one before. Keep one contour, in order of time.`);
    if (isSemitones && f0 > 0) f0 = 27.5 * 2 ** (f0 / 12);
    if (columns.voicing !== undefined && parseFlag(cellAt(cells, columns.voicing)) === flagMeansUnvoiced) f0 = 0;
    if (f0 > 0 && parseNumber(cellAt(cells, columns.confidence)) < (minConfidence ?? LOW_CONFIDENCE)) {
      unsureCount++;
      if (minConfidence !== undefined) f0 = 0;
    }
    points.push({ time, f0 });
  }
  if (columns.time !== undefined) {
    const isMs = timeUnit ? timeUnit === 'ms' : areMilliseconds(points, names, names[columns.time] ?? '', remarks);
    if (isMs) for (const point of points) point.time /= 1000;
  }
  // Our own tracker has decided the voicing already.
  const isDecided =
    columns.voicing !== undefined ||
    minConfidence !== undefined ||
    names.slice(0, 3).join() === FRAME_CSV_HEADER.trim();
  if (columns.confidence !== undefined && !isDecided && (unsureCount > 0 || points.every(({ f0 }) => f0 > 0))) {
    const share = `${unsureCount} of its ${points.length} rows have a pitch and a confidence under ${LOW_CONFIDENCE}`;
    const text = `Every pitch counts as voiced, whatever ${finder.title(columns.confidence)} says: ${share}.`;
    remarks.push({ about: 'confidence', text });
  }
  return { points, remarks, columns: names };
}
