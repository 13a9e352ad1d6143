// The one call by which the library, the page and the command line judge an attempt at a melody.
import type { Contour } from '../contour/contour.ts';
import { FrameColumns } from '../contour/frame-list.ts';
import { checkA4 } from '../dsp/units.ts';
import type { PitchFrame } from '../tracker/frame.ts';
import { checkOptionNames, describeValue } from '../tracker/mistakes.ts';
import { type ComparedNote, type CompareOptions, type Comparison, compare } from './compare/compare.ts';
import { type Melody, type MelodyNote, toFrame } from './melody.ts';
import { markOf, TOLERANCE_CENTS, type Verdict, verdictOf } from './review.ts';

/** What `trackSamples` and `trackFile` give, or the frames that were gathered from `onFrame`. */
export type Attempt = { time: ArrayLike<number>; f0: ArrayLike<number> } | readonly Pick<PitchFrame, 'time' | 'f0'>[];

export interface CompareMelodyOptions extends CompareOptions {
  /** How far from its pitch a note may be and still be `right`. The default is 35. */
  toleranceCents?: number;
}

export interface JudgedNote extends ComparedNote {
  /** Its error; positive is sharp. Absent if it was missed. */
  cents?: number;
  verdict: Verdict;
}

export interface MelodyComparison extends Comparison {
  /** 0–1: how well the whole melody was sung. */
  mark: number;
  notes: JudgedNote[];
}

const OPTIONS = ['sameKey', 'sameTime', 'keyWasHeard', 'a4Hz', 'toleranceCents'];
const MAX_HOURS = 6;
/** Frames from another tracker may lie further apart than ours. Each lasts until the next, up to this many of ours. */
const MAX_HELD_FRAMES = 5;

function checkTime(what: string, seconds: number): void {
  if (seconds <= MAX_HOURS * 3600) return;
  throw new RangeError(`The ${what}’s times must be seconds, up to ${MAX_HOURS} hours, not ${describeValue(seconds)}.`);
}

function checkedMelody(melody: Melody | readonly MelodyNote[]): Melody {
  const whole = Array.isArray(melody) ? { notes: melody } : (melody as Melody);
  if (!Array.isArray(whole?.notes)) {
    const remedy = whole && Object.hasOwn(whole, 'parts') ? ' For a song, pass song.parts[song.melodyPart].' : '';
    throw new TypeError(`The melody must be a song’s part or { notes }, not ${describeValue(melody)}.${remedy}`);
  }
  const notes: readonly MelodyNote[] = whole.notes;
  const wrong = notes.findIndex((note) => !(note?.start >= 0 && note.end >= note.start && Number.isFinite(note.midi)));
  if (wrong >= 0)
    throw new TypeError(`The melody’s notes[${wrong}] must be { start, end, midi }, with times in seconds.`);
  for (const { end } of notes) checkTime('melody', end);
  return { ...whole, notes: notes.toSorted((a, b) => a.start - b.start) };
}

/** Frames before time 0 are left out, so a caller may shift their times to the start of the song. */
function contourOf(attempt: Attempt): Contour {
  const isList = Array.isArray(attempt) && attempt.every((frame) => typeof frame?.time === 'number');
  const columns = isList ? { time: attempt.map((frame) => frame.time), f0: attempt.map((frame) => frame.f0) } : attempt;
  const { time, f0 } = (columns ?? {}) as Partial<Exclude<Attempt, readonly unknown[]>>;
  if (time?.length === undefined || time.length !== f0?.length) {
    throw new TypeError(
      `The attempt must be what trackSamples gives, or a list of frames, not ${describeValue(attempt)}.`,
    );
  }
  if (isList && attempt.length > 1 && attempt[0] === attempt[1]) {
    throw new TypeError('The attempt’s frames are all one object. Copy each as it arrives: frames.push({ ...frame }).');
  }
  const lastSeconds = time.length > 0 ? time[time.length - 1] : -1;
  checkTime('attempt', lastSeconds);
  const pitches = new Float64Array(Math.max(0, toFrame(lastSeconds) + 1));
  for (let i = 0; i < time.length; i++) {
    const from = toFrame(time[i]);
    const to = toFrame(time[i + 1]) - from <= MAX_HELD_FRAMES ? toFrame(time[i + 1]) : from + 1;
    if (from >= 0 && to > from && f0[i] > 0 && Number.isFinite(f0[i])) pitches.fill(f0[i], from, to);
  }
  return { frames: new FrameColumns(pitches, pitches.map(Math.sign)) };
}

/** Finds the melody in an attempt, in any key and at any tempo, and then judges each of its notes. */
export function compareMelody(
  melody: Melody | readonly MelodyNote[],
  attempt: Attempt,
  options?: CompareMelodyOptions,
): MelodyComparison;
/** @internal */
export function compareMelody(melody: Melody, attempt: Contour, options?: CompareMelodyOptions): MelodyComparison;
export function compareMelody(
  melody: Melody | readonly MelodyNote[],
  attempt: Attempt | Contour,
  options: CompareMelodyOptions = {},
): MelodyComparison {
  checkOptionNames('compareMelody', options, OPTIONS);
  const { a4Hz, toleranceCents = TOLERANCE_CENTS.usual } = options;
  if (a4Hz !== undefined) checkA4(a4Hz);
  if (!(typeof toleranceCents === 'number' && toleranceCents >= 0)) {
    throw new RangeError(`toleranceCents must be a number from 0 up, not ${describeValue(toleranceCents)}.`);
  }
  const model = checkedMelody(melody);
  const contour = (attempt as Contour)?.frames ? (attempt as Contour) : contourOf(attempt as Attempt);
  const comparison = compare(model, contour, options);
  const notes = comparison.notes.map((note) => ({
    ...note,
    cents: note.sung?.cents,
    verdict: verdictOf(note, toleranceCents),
  }));
  return { ...comparison, mark: markOf(comparison), notes };
}
