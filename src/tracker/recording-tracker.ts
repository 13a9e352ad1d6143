import { HindsightDetector } from '../methods/wacf-net/hindsight.ts';
import { type PitchTrackerOptions, resolveAnalysisOptions } from './options.ts';
import { PathTracker } from './path-tracker.ts';
import { PitchTracker } from './pitch-tracker.ts';

/**
 * A tracker for recordings, which lets what comes later revise each frame: the default method by a second network, and
 * the others by a search for the likeliest path. Frames may wait until `flush`.
 */
export class RecordingTracker {
  private readonly tracker: PitchTracker | PathTracker;

  constructor(options: PitchTrackerOptions) {
    this.tracker =
      resolveAnalysisOptions(options).method === 'wacf-net'
        ? new PitchTracker(options, undefined, (context) => new HindsightDetector(context))
        : new PathTracker(options);
  }

  push(samples: Float32Array): void {
    this.tracker.push(samples);
  }

  flush(): void {
    this.tracker.flush();
  }
}
