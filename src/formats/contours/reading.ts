// What a reader of contours can be told, and what it says back. It never guesses in silence.
import type { ContourPoint } from '../../evaluation/align.ts';

export const TIME_UNITS = ['s', 'ms'] as const;
export const GAP_RULES = ['join', 'unvoiced'] as const;
export const STEP_SECONDS = { min: 0.0001, max: 1 };
/** Frames are closer than this. Notes, and the points of a stylised contour, are further apart. */
export const MAX_FRAME_STEP_SECONDS = 0.03;

/** What a file may leave in doubt. The command line has a flag for each, and the page a field. */
export interface ContourChoices {
  /** A name in the header, or a number counted from 1. */
  timeColumn?: string;
  pitchColumn?: string;
  timeUnit?: (typeof TIME_UNITS)[number];
  /** The time between the rows of a table without times. The first is at 0. */
  stepSeconds?: number;
  /** A row with less confidence is unvoiced. */
  minConfidence?: number;
  /** What lies between a PitchTier's points. */
  gaps?: (typeof GAP_RULES)[number];
}

export type Topic = 'columns' | 'step' | 'unit' | 'confidence' | 'gaps';

/** How a doubt was settled, and which choice would settle it otherwise. */
export interface Remark {
  about?: Topic;
  text: string;
}

export interface ContourReading {
  /** In order of time. Unvoiced is 0, and −1 (uncertain) is kept. */
  points: ContourPoint[];
  /** Of the sound, where the file states it. */
  durationSeconds?: number;
  remarks: Remark[];
  /** A table's columns. Without a header, each name is empty. */
  columns?: string[];
}

/** The file can be read once a choice is made. */
export class ContourQuestion extends Error {
  constructor(
    readonly about: Topic,
    message: string,
    readonly columns: string[] = [],
  ) {
    super(message);
  }
}

const MAX_CONTOUR_HOURS = 6;
/** Pitch is never measured or drawn so sparsely, and two such points would stand for hours of frames. */
const MAX_STEP_SECONDS = 60;

/** To be called before points become a frame for every 10 ms. `stepSeconds` is the time between two of them. */
export function checkContourExtent(seconds: number, stepSeconds: number): void {
  const remedy = 'Check that its times are in seconds.';
  if (seconds > MAX_CONTOUR_HOURS * 3600)
    throw new Error(`A contour may last up to ${MAX_CONTOUR_HOURS} hours. ${remedy}`);
  if (stepSeconds <= MAX_STEP_SECONDS) return;
  throw new Error(
    `A contour’s points may be up to ${MAX_STEP_SECONDS} s apart, and these are ${Math.round(stepSeconds)} s apart. ${remedy}`,
  );
}
