// What phoneticians report of a stretch of speech.
import { hzToMidi } from '../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { Interval, Span } from './contour.ts';
import { type FrameList, f0At } from './frame-list.ts';
import { median } from './statistics.ts';

export interface Label extends Interval {
  text: string;
}

/** Labels in order of time. In a tier of points, each ends where it starts. */
export interface Tier {
  name: string;
  labels: Label[];
  isPoints?: boolean;
  /** What else its TextGrid held, so that it is saved as it came. */
  source?: {
    gridSpan: Interval;
    span: Interval;
    /** The intervals without a label. */
    blanks: Label[];
  };
}

/** The figures of pitch describe the voiced frames, and are undefined where there are too few. */
export interface Measures {
  /** 0–1. */
  voicedShare: number;
  medianHz?: number;
  meanHz?: number;
  minHz?: number;
  maxHz?: number;
  /** The standard deviation. */
  spreadSemitones?: number;
  /** Of the least-squares line. */
  slopeSemitonesPerSecond?: number;
  /** The pitch at the middle of each of so many equal parts. */
  pointsHz: (number | undefined)[];
}

export const MAX_POINTS = 1000;

/** The frames from the start up to, but not including, the end; or the nearest one, if that is none. */
export function framesIn({ start, end }: Interval, frameCount: number): Span {
  const [from, to] = [start, end].map((seconds) => Math.max(0, Math.ceil(seconds * FRAMES_PER_SECOND - 1e-6)));
  const nearest = Math.round(((start + end) / 2) * FRAMES_PER_SECOND);
  return to > from ? { from, to: Math.min(to, frameCount) } : { from: nearest, to: nearest + 1 };
}

/** The middle of each of so many equal parts. */
export const pointTimes = ({ start, end }: Interval, count: number): number[] =>
  Array.from({ length: count }, (_, i) => start + ((i + 0.5) * (end - start)) / count);

/** Between two voiced frames, on the line that joins them; otherwise the nearer frame's. */
function pitchAt(frames: FrameList, seconds: number): number | undefined {
  const position = seconds * FRAMES_PER_SECOND;
  const [before, after] = [f0At(frames, Math.floor(position)), f0At(frames, Math.ceil(position))];
  if (before > 0 && after > 0) return before * (after / before) ** (position - Math.floor(position));
  return f0At(frames, Math.round(position)) || undefined;
}

export function measureInterval(frames: FrameList, interval: Interval, pointCount = 0): Measures {
  const { from, to } = framesIn(interval, frames.length);
  const pointsHz = pointTimes(interval, pointCount).map((seconds) => pitchAt(frames, seconds));
  const voicedHz = new Float64Array(Math.max(0, to - from));
  let [count, sumHz, minHz, maxHz] = [0, 0, Number.POSITIVE_INFINITY, 0];
  // Running means and sums of products, of time (t) and of semitones (s).
  let [meanT, meanS, tt, ts, ss] = [0, 0, 0, 0, 0];
  for (let i = from; i < to; i++) {
    const hz = f0At(frames, i);
    if (!(hz > 0)) continue;
    voicedHz[count++] = hz;
    sumHz += hz;
    minHz = Math.min(minHz, hz);
    maxHz = Math.max(maxHz, hz);
    const dt = i / FRAMES_PER_SECOND - meanT;
    const ds = hzToMidi(hz) - meanS;
    const weight = (count - 1) / count;
    meanT += dt / count;
    meanS += ds / count;
    tt += weight * dt * dt;
    ts += weight * dt * ds;
    ss += weight * ds * ds;
  }
  if (count === 0) return { voicedShare: 0, pointsHz };
  return {
    voicedShare: count / (to - from),
    medianHz: median(voicedHz.subarray(0, count)),
    meanHz: sumHz / count,
    minHz,
    maxHz,
    ...(count > 1 && { spreadSemitones: Math.sqrt(ss / count), slopeSemitonesPerSecond: ts / tt }),
    pointsHz,
  };
}
