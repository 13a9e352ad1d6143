import { CentreFilter } from '../dsp/centre-filter.ts';
import { RATE_HZ } from '../methods/wacf-net/layout.ts';
import { type SingerWeights, singerScorer } from '../methods/wacf-net/scorer/singer.ts';
import { methodOf, type PitchTrackerOptions, resolveAnalysisOptions } from './options.ts';
import { PrimedTracker } from './primed-tracker.ts';

/** A tracker for the lead singer in a recording with a band. Frames may wait until `flush`. */
export class SingerTracker {
  private readonly centre: CentreFilter;
  private readonly tracker: PrimedTracker;

  constructor(options: PitchTrackerOptions, weights: SingerWeights) {
    const createDetector = methodOf(resolveAnalysisOptions(options).method).withScorer?.(singerScorer(weights));
    if (!createDetector) throw new RangeError('Only the default method can find a singer in a band.');
    this.tracker = new PrimedTracker({ ...options, sampleRate: RATE_HZ }, createDetector);
    this.centre = new CentreFilter(options.sampleRate, RATE_HZ, (block) => this.tracker.push(block));
  }

  /** `side` is half the difference of a stereo mix's channels. */
  push(mid: Float32Array, side: Float32Array = new Float32Array(mid.length)): void {
    this.centre.push(mid, side);
  }

  flush(): void {
    this.centre.flush();
    this.tracker.flush();
  }
}
