import type { ContourPoint } from '../../evaluation/align.ts';
import { joinRanges, type RangeHz } from './sheet.ts';

const LEAP_RATIO = 1.12;
/** A run of pitch with no gap or leap always counts once it is `firm`, and never before it is `brief`. */
const RUN_SECONDS = { brief: 0.045, firm: 0.155 };
/** In between, it counts if it is this near the firm ones: clearly less than an octave. */
const NEAR_RATIO = 1.6;

/** The index of the first frame at or after `time`. */
export function indexAt(frames: readonly { time: number }[], time: number): number {
  let low = 0;
  let high = frames.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (frames[middle].time < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The frames in a window, and one beyond each edge so that lines reach it. */
export function framesBetween<Frame extends ContourPoint>(frames: readonly Frame[], from: number, to: number): Frame[] {
  return frames.slice(Math.max(0, indexAt(frames, from) - 1), indexAt(frames, to) + 1);
}

/** The lowest and highest pitch, leaving out stray frames and brief jumps of an octave. */
export function steadyExtent(points: readonly ContourPoint[], stepSeconds: number): RangeHz | undefined {
  const firm: RangeHz[] = [];
  const brief: RangeHz[] = [];
  for (let from = 0, to = 1; from < points.length; from = to++) {
    let [low, high] = [points[from].f0, points[from].f0];
    for (; to < points.length; to++) {
      const { f0 } = points[to];
      const last = points[to - 1].f0;
      if (!(f0 < last * LEAP_RATIO && last < f0 * LEAP_RATIO)) break;
      low = Math.min(low, f0);
      high = Math.max(high, f0);
    }
    const seconds = (to - from) * stepSeconds;
    if (low > 0 && seconds >= RUN_SECONDS.brief) (seconds >= RUN_SECONDS.firm ? firm : brief).push([low, high]);
  }
  const core = joinRanges(firm);
  const isNear = ([low, high]: RangeHz) => !core || (low > core[0] / NEAR_RATIO && high < core[1] * NEAR_RATIO);
  return joinRanges([core, ...brief.filter(isNear)]);
}
