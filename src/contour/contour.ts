import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { FrameList } from './frame-list.ts';

/** What notes and syllables are found in: consecutive frames, 10 ms apart. */
export interface Contour {
  readonly frames: FrameList;
  /** A `LevelMeter` reading for each frame. Without it, nothing is split where only the loudness dips. */
  readonly levelsDb?: ArrayLike<number>;
}

/** The frames from index `from` up to, but not including, `to`. */
export interface Span {
  from: number;
  to: number;
}

/** Seconds from the start of the recording. */
export interface Interval {
  start: number;
  end: number;
}

export const spanLength = ({ from, to }: Span): number => to - from;

/** Rounded to the microsecond, so that the end of one interval equals the start of the next. */
export function spanInterval(frames: FrameList, { from, to }: Span): Interval {
  const timeAt = (index: number) => frames.at(index)?.time ?? Number.NaN;
  const tidy = (seconds: number) => Math.round(seconds * 1e6) / 1e6;
  return { start: tidy(timeAt(from)), end: tidy(timeAt(to - 1) + 1 / FRAMES_PER_SECOND) };
}

/** The longest spans in which `holds` fails for at most `maxGap` indices in a row. */
export function spansWhere(length: number, holds: (index: number) => boolean, maxGap = 0): Span[] {
  const spans: Span[] = [];
  for (let i = 0; i < length; i++) {
    if (!holds(i)) continue;
    const last = spans.at(-1);
    if (last && i - last.to <= maxGap) last.to = i + 1;
    else spans.push({ from: i, to: i + 1 });
  }
  return spans;
}

/** Cuts at ascending offsets from the span's start. */
export function cutSpan({ from, to }: Span, offsets: readonly number[]): Span[] {
  const cuts = [from, ...offsets.map((offset) => from + offset), to];
  return cuts.slice(1).map((cut, i) => ({ from: cuts[i], to: cut }));
}

/** Only a drone lasts longer without a break, and working on an hour of one at once takes 200 MB. */
const MAX_UNBROKEN_FRAMES = 5 * 60 * FRAMES_PER_SECOND;

/** A span of over five minutes, in as few equal parts as are no longer than that. */
export function cutIfLong(span: Span): Span[] {
  const parts = Math.ceil(spanLength(span) / MAX_UNBROKEN_FRAMES);
  return cutSpan(
    span,
    Array.from({ length: parts - 1 }, (_, i) => Math.round(((i + 1) * spanLength(span)) / parts)),
  );
}

/** Replaces each NaN by a straight line between its known neighbours, or by the nearest known value at the ends. */
export function bridgeGaps(values: readonly number[]): number[] {
  const bridged = [...values];
  for (const { from, to } of spansWhere(values.length, (i) => Number.isNaN(values[i]))) {
    const before = values[from - 1] ?? values[to] ?? Number.NaN;
    const after = values[to] ?? before;
    for (let i = from; i < to; i++) bridged[i] = before + ((after - before) * (i - from + 1)) / (to - from + 1);
  }
  return bridged;
}

/** The value at `share` (0–1) of the way along a curve, by linear interpolation. */
export function valueAlong(curve: ArrayLike<number>, share: number): number {
  const position = share * (curve.length - 1);
  const before = curve[Math.floor(position)];
  return before + (position % 1) * (curve[Math.ceil(position)] - before);
}

export const stretch = (curve: readonly number[], length: number): number[] =>
  Array.from({ length }, (_, i) => valueAlong(curve, i / (length - 1)));
