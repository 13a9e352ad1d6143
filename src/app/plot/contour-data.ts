import type { ContourPoint } from '../../evaluation/align.ts';
import { joinRanges, type RangeHz } from './sheet.ts';

const LEAP_RATIO = 1.12;
/** A run of pitch with no gap or leap counts once it is `firm`, and never before it is `brief`. */
const RUN_SECONDS = { brief: 0.045, firm: 0.155 };
/** In between, it counts if it is this near the firm ones: clearly less than an octave. */
const NEAR_RATIO = 1.6;
/** A pitch under this is more often a thump or a hum than a note, so it counts only once there is enough of it. */
const LOWEST_VOICE_HZ = 75;
const ENOUGH_SECONDS = 0.5;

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

interface Run {
  rangeHz: RangeHz;
  seconds: number;
}

/** The stretches of pitch with no gap or leap, but for the very briefest. */
function findRuns(points: readonly ContourPoint[], stepSeconds: number): Run[] {
  const runs: Run[] = [];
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
    if (low > 0 && seconds >= RUN_SECONDS.brief) runs.push({ rangeHz: [low, high], seconds });
  }
  return runs;
}

/** The lowest and highest pitch, leaving out stray frames, a microphone's thump and brief jumps of an octave. */
export function steadyExtent(points: readonly ContourPoint[], stepSeconds: number): RangeHz | undefined {
  const runs = findRuns(points, stepSeconds);
  const extentOf = (some: Run[]) => joinRanges(some.map(({ rangeHz }) => rangeHz));
  const isEnough = (some: Run[]) => some.reduce((sum, { seconds }) => sum + seconds, 0) >= ENOUGH_SECONDS;
  const isLow = ({ rangeHz }: Run) => rangeHz[0] < LOWEST_VOICE_HZ;
  const likely = isEnough(runs.filter(isLow)) ? runs : runs.filter((run) => !isLow(run));
  const firm = likely.filter(({ seconds }) => seconds >= RUN_SECONDS.firm);
  // With nothing firm, a few brief runs may be strays, but many are staccato.
  const brief = isEnough(likely) ? likely : [...likely].sort((a, b) => b.seconds - a.seconds).slice(0, 1);
  const core = extentOf(firm.length > 0 ? firm : brief);
  if (!core) return undefined;
  const isNear = ({ rangeHz: [low, high] }: Run) => low > core[0] / NEAR_RATIO && high < core[1] * NEAR_RATIO;
  return joinRanges([core, extentOf(runs.filter(isNear))]);
}
