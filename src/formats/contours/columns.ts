// Which of a table's columns hold the time, the pitch and the voicing. In doubt, this asks.
import { areRowNumbers, isNumber, NO_VALUE, namesMilliseconds, parseClock, parseNumber, wordsOf } from '../cells.ts';
import * as name from './names.ts';
import { type ContourChoices, ContourQuestion, MAX_FRAME_STEP_SECONDS, type Remark } from './reading.ts';
import { type Table, widthOf } from './rows.ts';

const YES = /^(true|t|yes|y|v|voiced|1([.,]0*(e\+00)?)?)$/i;
const NO = /^(false|f|no|n|uv?|0([.,]0*(e\+00)?)?)$/i;
/** A column whose values are all lower holds no pitch in Hz. */
const LOWEST_PITCH_HZ = 20;
const NAMES_SHOWN = 12;

/** Indices, from 0. Without a time, the rows are `stepSeconds` apart. */
export interface Columns {
  time?: number;
  pitch: number;
  voicing?: number;
  confidence?: number;
}

/** Undefined if the cell says neither. */
export function parseFlag(cell: string): boolean | undefined {
  if (YES.test(cell)) return true;
  return NO.test(cell) || NO_VALUE.test(cell) ? false : undefined;
}

/** Chooses among the columns of one table, and adds to `remarks` whatever it had to assume. */
export class ColumnFinder {
  readonly names: string[];

  constructor(
    private readonly table: Table,
    private readonly choices: ContourChoices,
    private readonly remarks: Remark[],
  ) {
    this.names = table.names ?? Array.from({ length: widthOf(table.sample) }, () => '');
  }

  find(): Columns {
    const { timeColumn, pitchColumn } = this.choices;
    const given = { time: this.indexOf(timeColumn), pitch: this.indexOf(pitchColumn) };
    const { time, pitch } = this.table.names ? this.byName(given) : this.byPlace(given);
    if (time === pitch) throw this.ask(`${this.title(pitch)} cannot be both the time and the pitch`);
    if (this.isTooLow(pitch) && !name.isSemitonesFrom27(this.names[pitch]))
      this.remark(`No value in ${this.title(pitch)} reaches ${LOWEST_PITCH_HZ}, so it may not be a pitch in Hz.`);
    if (timeColumn !== undefined && given.time === undefined && time !== undefined)
      this.remark(`It has no column "${timeColumn}", so the time is read from ${this.title(time)}.`);
    if (pitchColumn !== undefined && given.pitch === undefined)
      this.remark(`It has no column "${pitchColumn}", so the pitch is read from ${this.title(pitch)}.`);
    const isFlag = (i: number) =>
      this.cells(i).some(Boolean) && this.cells(i).every((cell) => parseFlag(cell) !== undefined);
    const others = (test: (name: string) => boolean) => this.where(test).filter((i) => i !== time && i !== pitch);
    const voicing = others((each) => name.isVoicingName(each) && !name.isConfidenceName(each)).find(isFlag);
    const confidence = [...others(name.isConfidenceName), ...others(name.isVoicingName)].find(
      (i) => i !== voicing && this.cells(i).some(Boolean),
    );
    return { time, pitch, voicing, confidence };
  }

  title(index: number): string {
    return this.names[index] ? `"${this.names[index].slice(0, 40)}"` : `column ${index + 1}`;
  }

  private byName(given: Partial<Columns>): Columns {
    const { names } = this;
    // openSMILE's Python package gives each frame a start and an end.
    const isSmile = names.some((each) => /_sma/.test(each));
    if (given.pitch === undefined && !isSmile && names.some(name.isEndName) && !this.isFrameByFrame())
      throw this.ask(
        'its rows have an end or a length, as notes and labels do, and a contour has a row for each frame',
      );
    const times = this.where((each) => name.isTimeName(each) || (isSmile && each === 'start'));
    const time = given.time ?? times.find((i) => !name.isPitchName(names[i]));
    const pitch = given.pitch ?? this.namedPitch(time);
    if (pitch !== undefined && time !== undefined) return { time, pitch };
    const rest = this.where((each) => each !== '').filter((i) => i !== time && i !== pitch);
    const unknown = rest.filter((i) => !name.isKnownName(names[i]));
    if (pitch !== undefined && unknown.length === 0) {
      if (this.choices.stepSeconds !== undefined) return { pitch };
      throw this.ask('no column gives the time in seconds', 'step');
    }
    // A table of two columns leaves no choice.
    const needed = Number(time === undefined) + Number(pitch === undefined);
    if (rest.length !== needed || unknown.length !== needed)
      throw this.ask(`it is not clear which column is the ${pitch === undefined ? 'pitch' : 'time'}`);
    return this.assumed(time ?? unknown[0], pitch ?? unknown[needed - 1]);
  }

  private namedPitch(time: number | undefined): number | undefined {
    const { names } = this;
    const all = this.where(name.isPitchName).filter((i) => i !== time && this.isNumeric(i));
    const inHertz = all.filter((i) => !name.isNotHertz(names[i]));
    const [inOtherUnit] = all.length > 0 ? all : this.where(name.isNotHertz);
    if (inHertz.length === 0 && inOtherUnit !== undefined) {
      const problem = `the column ${this.title(inOtherUnit)} is not in Hz`;
      throw new Error(`Line ${this.table.lineNumber}: ${problem}. Save the pitch in Hz.`);
    }
    // Sonic Visualiser calls it a value.
    if (inHertz.length === 0) return this.where((each) => wordsOf(each) === 'value')[0];
    if (inHertz.length === 1) return inHertz[0];
    const plain = inHertz.filter((i) => name.isPlainPitchName(names[i]));
    if (plain.length !== 1) throw this.ask('more than one column may be the pitch');
    this.remark(`Of ${inHertz.map((i) => this.title(i)).join(', ')}, the pitch is read from ${this.title(plain[0])}.`);
    return plain[0];
  }

  /** Without a header, the time and the pitch are the first two columns of numbers, if they look the part. */
  private byPlace(given: Partial<Columns>): Columns {
    const numeric = [...this.names.keys()].filter((i) => this.isNumeric(i));
    if (given.pitch !== undefined && given.time === undefined && given.pitch === numeric[0] && this.choices.stepSeconds)
      return { pitch: given.pitch };
    const time = given.time ?? (this.names.length > 2 ? (numeric[0] ?? 0) : 0);
    const pitch = given.pitch ?? time + 1;
    if (given.pitch !== undefined || numeric.length <= 2) return { time, pitch };
    const hasIndex = given.time === undefined && areRowNumbers(this.cells(time)) && this.rises(pitch);
    if (hasIndex || !numeric.includes(pitch) || this.isTooLow(pitch))
      throw this.ask('there is no header, and the first two columns do not look like a time and a pitch');
    return this.assumed(time, pitch);
  }

  private assumed(time: number, pitch: number): Columns {
    this.remark(`The time is read from ${this.title(time)}, and the pitch from ${this.title(pitch)}.`);
    return { time, pitch };
  }

  private ask(problem: string, about: 'columns' | 'step' = 'columns'): ContourQuestion {
    const { names, table } = this;
    const shown = names
      .slice(0, NAMES_SHOWN)
      .map((each, i) => `${i + 1} "${(each || (table.sample[0]?.[i] ?? '')).slice(0, 40)}"`);
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
    const message = `Line ${table.lineNumber}: ${problem}. The columns are ${shown.join(', ')}${more}.`;
    return new ContourQuestion(about, message, names);
  }

  private remark(text: string): void {
    this.remarks.push({ about: 'columns', text });
  }

  private indexOf(wanted: string | undefined): number | undefined {
    if (wanted === undefined) return undefined;
    const number = /^\d+$/.test(wanted) ? Number(wanted) : 0;
    if (number >= 1 && number <= this.names.length) return number - 1;
    return [...this.where((each) => each === wanted), ...this.where((each) => wordsOf(each) === wordsOf(wanted))][0];
  }

  private where(test: (name: string) => boolean): number[] {
    return [...this.names.keys()].filter((i) => test(this.names[i]));
  }

  private cells(index: number): string[] {
    return this.table.sample.map((cells) => cells[index] ?? '');
  }

  /** One damaged cell does not make a column of numbers one of text. */
  private isNumeric(index: number): boolean {
    const filled = this.cells(index).filter((cell) => !NO_VALUE.test(cell));
    if (filled.length === 0) return this.table.names !== undefined;
    return 2 * filled.filter((cell) => isNumber(cell) || parseClock(cell) !== undefined).length >= filled.length;
  }

  private isTooLow(index: number): boolean {
    const values = this.cells(index).map((cell) => parseNumber(cell));
    return values.some((value) => value > 0) && !values.some((value) => value >= LOWEST_PITCH_HZ);
  }

  private rises(index: number): boolean {
    const values = this.cells(index).map((cell) => parseNumber(cell));
    return values.length > 1 && values.every((value, i) => i === 0 || value > values[i - 1]);
  }

  /** A table of frames may also give their length, or an "offset" in cents. Its times then lie close together. */
  private isFrameByFrame(): boolean {
    const [time] = this.where(name.isTimeName);
    const [first, second] = this.cells(time).map((cell) => parseNumber(cell));
    const unitsPerSecond = namesMilliseconds(this.names[time] ?? '') ? 1000 : 1;
    return (second - first) / unitsPerSecond <= MAX_FRAME_STEP_SECONDS;
  }
}
