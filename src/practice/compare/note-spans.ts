// Which frames of an attempt belong to each note of the model.
import type { Span } from '../../contour/contour.ts';
import { median } from '../../contour/statistics.ts';
import { clamp } from '../../dsp/units.ts';
import { type MelodyNote, toFrame } from '../melody.ts';
import type { Alignment } from './align.ts';

/** Less voice than this is the end of the note before, or a slide. */
export const MIN_NOTE_FRAMES = 4;
const SETTLING_FRAMES = 8;

export const pitchesIn = (sung: readonly number[], { from, to }: Span) => sung.slice(from, to).filter(Boolean);

/** The middle of a note, without the scoop into it or the fall from it. */
export function heldPitch(sung: readonly number[], span: Span): number {
  const pitches = pitchesIn(sung, span);
  const settling = Math.max(0.25 * pitches.length, Math.min(SETTLING_FRAMES, 0.45 * pitches.length));
  return median(pitches.slice(Math.floor(settling), Math.ceil(0.95 * pitches.length)));
}

/** As the warp has it. Undefined for a note that it gave too little voice. */
export function warpedSpans(sung: readonly number[], notes: readonly MelodyNote[], { modelFrames }: Alignment) {
  const spans = notes.map((): Span | undefined => undefined);
  let index = 0;
  modelFrames.forEach((frame, i) => {
    if (frame < 0 || sung[i] === 0 || notes.length === 0) return;
    while (index + 1 < notes.length && toFrame(notes[index + 1].start) <= frame) index++;
    spans[index] = { from: spans[index]?.from ?? i, to: i + 1 };
  });
  return spans.map((span) => (span && pitchesIn(sung, span).length >= MIN_NOTE_FRAMES ? span : undefined));
}

/**
 * The warp leaves out notes that were sung far from the model. Someone who sings along was at them all the same, so each
 * gets as much of its own time as the others have left. That may be none, until the spans are settled.
 */
export function withNotesInTime(
  sung: readonly number[],
  notes: readonly MelodyNote[],
  spans: readonly (Span | undefined)[],
) {
  let [earliest, next] = [0, 0];
  return notes.map(({ start, end }, i): Span | undefined => {
    while (next < notes.length && (next < i || !spans[next])) next++;
    if (next === i) {
      earliest = spans[i]?.to ?? earliest;
      return spans[i];
    }
    const [from, to] = [toFrame(start), toFrame(end)];
    if (pitchesIn(sung, { from, to }).length < Math.max(MIN_NOTE_FRAMES, (to - from) / 2)) return undefined;
    const latest = spans[next]?.from ?? sung.length;
    return { from: clamp(from, earliest, latest), to: clamp(to, earliest, latest) };
  });
}
