// What a singer tries to match: notes, or the line that a voice drew, or both.
import type { Contour, Interval } from '../contour/contour.ts';
import { f0At } from '../contour/frame-list.ts';
import { findNotes } from '../contour/notes.ts';
import { quantile } from '../contour/statistics.ts';
import { hzToMidi } from '../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';

export interface MelodyNote extends Interval {
  midi: number;
}

/** A syllable, with any space after it. A line of the text begins with "\n". */
export interface Lyric {
  time: number;
  text: string;
}

export interface Melody {
  /** In order, and never two at once. A siren has none. */
  notes: readonly MelodyNote[];
  /** A MIDI number for every 10 ms, and 0 in silence. Without it, the notes are held level. */
  line?: readonly number[];
  lyrics?: readonly Lyric[];
  /** The length of a beat at the start. */
  beatSeconds?: number;
}

export const toFrame = (seconds: number): number => Math.round(seconds * FRAMES_PER_SECOND);

export const lineOfContour = ({ frames }: Contour, a4Hz?: number): number[] =>
  Array.from({ length: frames.length }, (_, i) => (f0At(frames, i) > 0 ? hzToMidi(f0At(frames, i), a4Hz) : 0));

export const melodyOfContour = (contour: Contour, a4Hz?: number): Melody => ({
  notes: findNotes(contour, a4Hz).map(({ start, end, midi }) => ({ start, end, midi })),
  line: lineOfContour(contour, a4Hz),
});

export function melodySpan({ notes, line }: Melody): Interval {
  if (!line) return { start: notes[0]?.start ?? 0, end: notes.at(-1)?.end ?? 0 };
  const [first, last] = [line.findIndex(Boolean), line.findLastIndex(Boolean)];
  return { start: Math.max(0, first) / FRAMES_PER_SECOND, end: (last + 1) / FRAMES_PER_SECOND };
}

/** The melody's line, or one made of its notes, each held through a rest of up to `legatoSeconds`. */
export function lineOf(melody: Melody, legatoSeconds = 0): readonly number[] {
  if (melody.line) return melody.line;
  const line = new Array<number>(toFrame(melodySpan(melody).end)).fill(0);
  melody.notes.forEach(({ start, end, midi }, i) => {
    const next = melody.notes[i + 1]?.start ?? end;
    line.fill(midi, toFrame(start), toFrame(next - end <= legatoSeconds ? next : end));
  });
  return line;
}

/** As MIDI numbers. */
export interface NoteRange {
  low: number;
  high: number;
}

/** A line's extremes are its 1st and 99th percentiles, so that a stray frame does not set them. */
export function melodyRange({ notes, line }: Melody): NoteRange {
  const pitches = line ? line.filter(Boolean) : notes.map(({ midi }) => midi);
  const margin = line ? 0.01 : 0;
  return { low: quantile(pitches, margin), high: quantile(pitches, 1 - margin) };
}

export const mapPitches = (melody: Melody, change: (midi: number) => number): Melody => ({
  ...melody,
  notes: melody.notes.map((note) => ({ ...note, midi: change(note.midi) })),
  line: melody.line?.map((midi) => midi && change(midi)),
});

export const hasMiddleIn = (note: Interval, { start, end }: Interval): boolean =>
  note.start + note.end >= 2 * start && note.start + note.end < 2 * end;

/** A passage, moved to begin at 0 and played at `tempo` times its speed. A note is in it if its middle is. */
export function passageOf(melody: Melody, { start, end }: Interval, tempo = 1): Melody {
  const { notes, line, lyrics, beatSeconds } = melody;
  const place = (seconds: number) => (Math.min(end, Math.max(start, seconds)) - start) / tempo;
  const early = 0.05;
  return {
    notes: notes
      .filter((note) => hasMiddleIn(note, { start, end }))
      .map((note) => ({ start: place(note.start), end: place(note.end), midi: note.midi })),
    line:
      line && Array.from({ length: toFrame(place(end)) }, (_, i) => line[toFrame(start) + Math.floor(i * tempo)] ?? 0),
    lyrics: lyrics
      ?.filter(({ time }) => time >= start - early && time < end - early)
      .map(({ time, text }) => ({ time: place(time), text })),
    beatSeconds: beatSeconds && beatSeconds / tempo,
  };
}
