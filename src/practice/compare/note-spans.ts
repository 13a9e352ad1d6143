// Which frames of an attempt belong to each note of the model.
import { type Span, spanLength } from '../../contour/contour.ts';
import { median } from '../../contour/statistics.ts';
import { type MelodyNote, toFrame } from '../melody.ts';
import type { Alignment } from './align.ts';

/** Less voice than this is the end of the note before, or a slide. */
const MIN_FRAMES = 4;
const SETTLING_FRAMES = 8;
/** Frames further than this from both notes do not say where one ends. */
const REACH_SEMITONES = 1;

const pitchesIn = (sung: readonly number[], { from, to }: Span) => sung.slice(from, to).filter(Boolean);

/** The middle of a note, without the scoop into it or the fall from it. */
export function heldPitch(sung: readonly number[], span: Span): number {
  const pitches = pitchesIn(sung, span);
  const settling = Math.max(0.25 * pitches.length, Math.min(SETTLING_FRAMES, 0.45 * pitches.length));
  return median(pitches.slice(Math.floor(settling), Math.ceil(0.95 * pitches.length)));
}

/** Undefined for a note that was not sung. */
export function noteSpans(sung: readonly number[], notes: readonly MelodyNote[], { key, modelFrames }: Alignment) {
  const spans = notes.map((): Span | undefined => undefined);
  let index = 0;
  modelFrames.forEach((frame, i) => {
    if (frame < 0 || sung[i] === 0 || notes.length === 0) return;
    while (index + 1 < notes.length && toFrame(notes[index + 1].start) <= frame) index++;
    spans[index] = { from: spans[index]?.from ?? i, to: i + 1 };
  });
  spans.forEach((span, i) => {
    const next = spans[i + 1];
    if (span && next && Math.abs(notes[i].midi - notes[i + 1].midi) >= 0.5) {
      settleBoundary(sung, span, next, notes[i].midi + key, notes[i + 1].midi + key);
    }
  });
  return spans.map((span) => (span && pitchesIn(sung, span).length >= MIN_FRAMES ? span : undefined));
}

/**
 * A note sung far off is nearer its neighbour's pitch than its own, so the warp gives much of it to that neighbour.
 * This moves the boundary to where the voice changed, whether each side is as written or as it was sung.
 */
function settleBoundary(sung: readonly number[], left: Span, right: Span, leftMidi: number, rightMidi: number): void {
  if (spanLength(left) + spanLength(right) < 4 * MIN_FRAMES) return;
  const distance = (i: number, level: number) => (sung[i] ? Math.min(REACH_SEMITONES, Math.abs(sung[i] - level)) : 0);
  const best = { cost: Number.POSITIVE_INFINITY, at: right.from };
  for (const before of [leftMidi, heldPitch(sung, left)]) {
    for (const after of [rightMidi, heldPitch(sung, right)]) {
      let cost = 0;
      for (let i = left.from; i < right.to; i++) cost += distance(i, after);
      for (let at = left.from + 1; at <= right.to - MIN_FRAMES; at++) {
        cost += distance(at - 1, before) - distance(at - 1, after);
        // Of equal places, the one that the warp chose.
        const total = cost + 0.02 * Math.abs(at - right.from);
        if (at >= left.from + MIN_FRAMES && total < best.cost) Object.assign(best, { cost: total, at });
      }
    }
  }
  [left.to, right.from] = [best.at, best.at];
  while (left.to > left.from + 1 && sung[left.to - 1] === 0) left.to--;
  while (right.from < right.to - 1 && sung[right.from] === 0) right.from++;
}
