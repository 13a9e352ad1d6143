import { withHindsight } from '../methods/wacf-net/scorer/hindsight.ts';
import { methodOf, type PitchFrame, type PitchTrackerOptions, resolveAnalysisOptions } from './options.ts';
import { PathTracker } from './path-tracker.ts';
import { PrimedTracker } from './primed-tracker.ts';

/**
 * A tracker for recordings, which lets what comes later revise each frame: the default method by a second network, and
 * the others by a search for the likeliest path. Frames may wait until `flush`.
 */
export class RecordingTracker {
  private readonly tracker: PrimedTracker | PathTracker;

  constructor(options: PitchTrackerOptions<PitchFrame>) {
    const createDetector = methodOf(resolveAnalysisOptions(options).method).withScorer?.(withHindsight);
    this.tracker = createDetector ? new PrimedTracker(options, createDetector) : new PathTracker(options);
  }

  push(samples: Float32Array): void {
    this.tracker.push(samples);
  }

  flush(): void {
    this.tracker.flush();
  }
}
