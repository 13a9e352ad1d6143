// Whether an estimate is right but late or early, as when a frame is timed by its start and not its middle.
import { type ContourPoint, medianStepSeconds, pitchReader } from './align.ts';
import { GROSS_ERROR_HZ } from './metrics.ts';

/** Every 5 ms up to 0.1 s either way, then every 20 ms up to a second. Positive is an estimate that is late. */
const LATE_MS = Array.from({ length: 401 }, (_, i) => 5 * (i - 200)).filter(
  (ms) => Math.abs(ms) <= 100 || ms % 20 === 0,
);
const UNSHIFTED = LATE_MS.indexOf(0);
/** The start of a long recording is enough to show a shift. */
const MAX_FRAMES = 6000;
/** Fewer errors than this can vanish by chance. */
const MIN_ERRORS = 8;

export interface TimeShift {
  /** Negative if the estimate is early. */
  lateSeconds: number;
  /** Of the errors, 0.5–1. */
  mendedShare: number;
}

/** Counts the frames that are wrong, in voicing or grossly in pitch, at each shift, over any number of recordings. */
export class ShiftSearch {
  private readonly errors = new Float64Array(LATE_MS.length);
  private readonly hits = new Float64Array(LATE_MS.length);

  static of(reference: readonly ContourPoint[], estimate: readonly ContourPoint[]): ShiftSearch {
    const search = new ShiftSearch();
    const scored = reference.slice(0, MAX_FRAMES).filter(({ f0 }) => f0 >= 0);
    const stepSeconds = medianStepSeconds(estimate);
    LATE_MS.forEach((ms, i) => {
      const pitchAt = pitchReader(estimate, stepSeconds);
      for (const { time, f0 } of scored) {
        const hz = pitchAt(time + ms / 1000);
        if (f0 > 0 && hz > 0 && Math.abs(hz - f0) < GROSS_ERROR_HZ) search.hits[i]++;
        else if (f0 > 0 || hz > 0) search.errors[i]++;
      }
    });
    return search;
  }

  add({ errors, hits }: ShiftSearch): void {
    for (const i of LATE_MS.keys()) {
      this.errors[i] += errors[i];
      this.hits[i] += hits[i];
    }
  }

  /** Undefined unless a shift mends more than half of the errors. */
  best(): TimeShift | undefined {
    const { errors, hits } = this;
    const least = Math.min(...errors);
    const tied = [...LATE_MS.keys()].filter((i) => errors[i] === least);
    const best = tied[tied.length >> 1];
    const mended = errors[UNSHIFTED] - least;
    // Moving a wrong estimate out of the way also ends its false alarms, but makes no pitch right.
    const isGain = hits[best] - hits[UNSHIFTED] >= mended / 4;
    if (errors[UNSHIFTED] < MIN_ERRORS || mended <= least || !isGain) return undefined;
    return { lateSeconds: LATE_MS[best] / 1000, mendedShare: mended / errors[UNSHIFTED] };
  }
}
