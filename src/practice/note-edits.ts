// Corrections to a melody that was found by ear. The line that the voice drew follows its notes.
import type { Interval } from '../contour/contour.ts';
import { hasMiddleIn, type Melody, toFrame } from './melody.ts';

/** A note that is moved into its neighbour shortens it, down to this. */
const SHORTEST_SECONDS = 0.05;
/** A0 to C8. */
const PITCHES = { min: 21, max: 108 };

/** Without the notes whose middle is in `interval`, and without the slides between them. */
export function deleteNotes<Tune extends Melody>(melody: Tune, interval: Interval): Tune {
  const { notes, line } = melody;
  const [first, last] = [
    notes.findIndex((note) => hasMiddleIn(note, interval)),
    notes.findLastIndex((note) => hasMiddleIn(note, interval)),
  ];
  if (first < 0) return melody;
  const [from, to] = [
    toFrame(notes[first - 1]?.end ?? 0),
    notes[last + 1] ? toFrame(notes[last + 1].start) : undefined,
  ];
  return {
    ...melody,
    notes: notes.toSpliced(first, last - first + 1),
    ...(line && { line: [...line].fill(0, from, to) }),
  };
}

export interface Move {
  semitones?: number;
  seconds?: number;
}

/** Moves the note that sounds at `time`. Returns `melody` itself if there is none, or it has no room to move. */
export function moveNote<Tune extends Melody>(melody: Tune, time: number, { semitones = 0, seconds = 0 }: Move): Tune {
  const index = melody.notes.findIndex(({ start, end }) => start <= time && time < end);
  if (index < 0) return melody;
  const [before, note, after] = [index - 1, index, index + 1].map((i) => melody.notes[i]);
  const moved = { start: note.start + seconds, end: note.end + seconds, midi: note.midi + semitones };
  const isEarly = seconds < 0 && moved.start < (before ? before.start + SHORTEST_SECONDS : 0);
  const isLate = seconds > 0 && after && moved.end > after.end - SHORTEST_SECONDS;
  if (isEarly || isLate || moved.midi < PITCHES.min || moved.midi > PITCHES.max) return melody;
  const notes = melody.notes.with(index, moved);
  if (before) notes[index - 1] = { ...before, end: Math.min(before.end, moved.start) };
  if (after) notes[index + 1] = { ...after, start: Math.max(after.start, moved.end) };
  if (!melody.line) return { ...melody, notes };

  const [from, to, shift] = [note.start, note.end, seconds].map(toFrame);
  const old = melody.line;
  const line = Array.from({ length: Math.max(old.length, to + shift) }, (_, i) => {
    if (i - shift >= from && i - shift < to) return old[i - shift] ? old[i - shift] + semitones : 0;
    return i >= from && i < to ? 0 : (old[i] ?? 0);
  });
  return { ...melody, notes, line };
}
