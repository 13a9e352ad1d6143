// The one form into which every kind of song file is read.
import type { Melody, MelodyNote } from '../../practice/melody.ts';

export type SongFormat = 'midi' | 'ultrastar' | 'musicxml';

/** What one voice or instrument has. Times are in seconds with repeats played out, and pitches are as they sound. */
export interface SongPart extends Melody {
  /** No two parts of a song have the same name. */
  name: string;
  /** Everything that sounds, in order of its start. It is left out if that is only `notes`, the top line. */
  allNotes?: readonly MelodyNote[];
}

export interface Song {
  format: SongFormat;
  title?: string;
  /** The performer of a chart, or the composer of a score. */
  artist?: string;
  /** At least one, and each has a note. */
  parts: SongPart[];
  /** The index of the part most likely to be the melody. */
  melodyPart: number;
  /** Whether the notes may be written in another octave than they are sung in, as in an UltraStar chart. */
  anyOctave: boolean;
  /** How the words were decoded, such as `windows-1251`. It is left out if they are plain ASCII or the format settles it. */
  encoding?: string;
  /** The recording that a chart names. The chart's times count from the start of it. */
  audioName?: string;
  /** How many verses a score has, if it has several. */
  verseCount?: number;
  /** What was left out or mended, in sentences that are fit to show. */
  warnings: string[];
}

export interface ReadSongOptions {
  /** The encoding of the words, such as `gb18030`, in place of the guess. */
  encoding?: string;
  /** The verse of a score to begin with, counted from 1. Each repeat takes the next. */
  verse?: number;
}
