import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { AnalysisOptions, PitchFrame } from '../tracker/options.ts';
import { PitchTracker } from '../tracker/pitch-tracker.ts';

/** Neighbouring frames may mark one period at different ripples. A mark this soon after the last is such a twin. */
const CLOSEST_PERIODS = 0.6;
/** A frame's own stretch starts a little early, so that no mark falls between two frames. */
const OWN_SECONDS = { before: 0.75 / FRAMES_PER_SECOND, after: 0.5 / FRAMES_PER_SECOND };

/** A tracker that reports, in order, the time of each pitch mark of the fast direct transform in the voiced frames. */
export function createMarkTracker(
  sampleRate: number,
  options: Omit<AnalysisOptions, 'method'>,
  onMark: (timeSeconds: number) => void,
): PitchTracker {
  let lastSeconds = Number.NEGATIVE_INFINITY;
  const onFrame = ({ time, f0 }: PitchFrame) => {
    if (f0 === 0) return;
    for (const offset of tracker.curves()[0].marks ?? []) {
      const isOwn = offset >= -OWN_SECONDS.before && offset < OWN_SECONDS.after && time + offset >= 0;
      if (!isOwn || time + offset - lastSeconds < CLOSEST_PERIODS / f0) continue;
      lastSeconds = time + offset;
      onMark(lastSeconds);
    }
  };
  const tracker = new PitchTracker({ ...options, method: 'fdt', sampleRate, onFrame });
  return tracker;
}
