// Contours on the command line: the flags that settle a table's doubts, and the reading of a file with them.
import { readFile, stat } from 'node:fs/promises';
import { InvalidArgumentError, Option } from 'commander';
import type { ContourPoint } from '../evaluation/align.ts';
import { parseNumber } from '../formats/cells.ts';
import {
  type ContourChoices,
  ContourQuestion,
  type ContourReading,
  GAP_RULES,
  STEP_SECONDS,
  TIME_UNITS,
  type Topic,
} from '../formats/contours/reading.ts';
import { checkContourSize, openContour } from '../formats/read-contour.ts';
import { legibleName, onDisk } from './file-names.ts';
import { describeError, warn } from './terminal.ts';

export interface ContourFlags extends Omit<ContourChoices, 'stepSeconds'> {
  step?: number;
  /** Which of a command's two kinds of contour the other flags describe. */
  flagsFor?: string;
}

const REMEDIES: Record<Topic, string> = {
  columns: 'Choose the columns with --time-column and --pitch-column.',
  step: 'If each line is a frame, give the seconds between them, as in --step 0.01.',
  unit: '--time-unit chooses s or ms.',
  confidence: '--min-confidence 0.5 makes such rows unvoiced.',
  gaps: '--gaps chooses join or unvoiced.',
};

const numberWithin =
  ({ min, max }: { min: number; max: number }, what: string) =>
  (text: string) => {
    const value = parseNumber(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give ${what} from ${min} to ${max}.`);
  };

/** A command that reads contours in two roles names them in `sides`. */
export function contourOptions(sides?: [string, string]): Option[] {
  const options = [
    new Option(
      '--step <seconds>',
      'the time between the lines of a contour without times; the first is at 0',
    ).argParser(numberWithin(STEP_SECONDS, 'seconds')),
    new Option('--time-column <name>', 'the column of times, by name or number'),
    new Option('--pitch-column <name>', 'the column of pitches in Hz, by name or number'),
    new Option('--time-unit <unit>', 'the unit of the times').choices(TIME_UNITS),
    new Option('--min-confidence <number>', 'count a row with less confidence as unvoiced').argParser(
      numberWithin({ min: 0, max: 100 }, 'a confidence'),
    ),
    new Option('--gaps <rule>', "what lies between a PitchTier's points").choices(GAP_RULES),
  ];
  if (sides) options.push(new Option('--flags-for <side>', 'apply the flags above to one side only').choices(sides));
  return options.map((option) => option.helpGroup('Reading a contour:'));
}

export const choicesFor = (flags: ContourFlags, side?: string): ContourChoices =>
  flags.flagsFor === undefined || flags.flagsFor === side ? { ...flags, stepSeconds: flags.step } : {};

/** Its questions and remarks name the flags that answer them. */
export async function openContourFile(
  path: string,
  choices: ContourChoices,
  onRemark = (text: string) => warn(`${legibleName(path)}: ${text}`),
): Promise<ContourReading> {
  checkContourSize((await stat(onDisk(path))).size);
  try {
    const reading = openContour(await readFile(onDisk(path)), choices);
    for (const { about, text } of reading.remarks) onRemark(about ? `${text} ${REMEDIES[about]}` : text);
    return reading;
  } catch (error) {
    throw error instanceof ContourQuestion ? new Error(`${error.message} ${REMEDIES[error.about]}`) : error;
  }
}

/** Throws an Error that begins with the path. */
export async function readContourFile(path: string, choices: ContourChoices = {}): Promise<ContourPoint[]> {
  try {
    return (await openContourFile(path, choices)).points;
  } catch (error) {
    throw new Error(`${legibleName(path)}: ${describeError(error, path)}`);
  }
}
