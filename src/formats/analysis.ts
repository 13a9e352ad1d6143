import type { Contour, Interval } from '../contour/contour.ts';
import type { CorrectedInterval } from '../contour/corrections.ts';
import type { Tier } from '../contour/measure.ts';
import { findNotes, type Note } from '../contour/notes.ts';
import { findSyllables } from '../contour/syllables.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { TrackingOptions } from '../tracker/options.ts';

export interface LabelledSyllable extends Interval {
  tone?: string;
  /** 0–1. */
  confidence?: number;
  /** a₀ to a₃, in semitones on the MIDI scale. */
  legendre?: number[];
  /** The same curve as c₀ + c₁x + c₂x² + c₃x³, with x from 0 to 1. */
  cubic?: number[];
}

/** What every writer is given. */
export interface Analysis extends Contour {
  /** The recording's name, as its owner gave it. */
  name: string;
  durationSeconds: number;
  /** An `IntensityMeter` reading for each frame. Left out where there was no sound to measure. */
  intensityDb?: number[];
  /** How the frames were made. */
  options?: TrackingOptions;
  /** The tuning that notes are measured against. The default is 440. */
  a4Hz?: number;
  /** Found in the contour when not given. */
  notes?: readonly Note[];
  syllables?: readonly LabelledSyllable[];
  /** The user's own labels. */
  tiers?: readonly Tier[];
  /** Where the frames are no longer those that `options` gave. Left out if there is no such place. */
  corrections?: readonly CorrectedInterval[];
}

/** The last frame may reach a little past the last sample. */
function withinRecording<T extends Interval>(intervals: readonly T[], analysis: Analysis): T[] {
  return intervals
    .map((interval) => ({ ...interval, end: Math.min(interval.end, analysis.durationSeconds) }))
    .filter(({ start, end }) => end > start);
}

export const notesOf = (analysis: Analysis): Note[] =>
  withinRecording(analysis.notes ?? findNotes(analysis, analysis.a4Hz), analysis);

export const syllablesOf = (analysis: Analysis): LabelledSyllable[] =>
  withinRecording<LabelledSyllable>(analysis.syllables ?? findSyllables(analysis), analysis);

/** Praat refuses an object that lasts no time. */
export const praatEndSeconds = (analysis: Analysis): number => analysis.durationSeconds || 1 / FRAMES_PER_SECOND;
