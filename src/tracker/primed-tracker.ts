import { FRAMES_PER_SECOND, type Method } from '../methods/method.ts';
import type { PitchTrackerOptions } from './options.ts';
import { PitchTracker } from './pitch-tracker.ts';

/** About as long as the default method remembers. */
const PRIMING_SECONDS = 4;

/**
 * A tracker that first hears a recording's opening backwards. So by the first frame it knows the noise, the level and
 * the voice, which a live tracker has yet to learn.
 */
export class PrimedTracker {
  private readonly tracker: PitchTracker;
  private readonly sampleRate: number;
  /** Until it is full, or the recording ends. */
  private opening: Float32Array | undefined;
  private heldSamples = 0;
  /** Negative while the frames are those of the backward sound. */
  private nextFrame = 0;

  constructor(options: PitchTrackerOptions, createDetector: Method['createDetector']) {
    const onFrame: PitchTrackerOptions['onFrame'] = (frame) => {
      frame.time = this.nextFrame++ / FRAMES_PER_SECOND;
      if (frame.time >= 0) options.onFrame?.(frame);
    };
    this.tracker = new PitchTracker({ ...options, onFrame }, undefined, createDetector);
    this.sampleRate = options.sampleRate;
    this.opening = new Float32Array(Math.round(PRIMING_SECONDS * options.sampleRate));
  }

  push(samples: Float32Array): void {
    const taken = Math.min(samples.length, (this.opening?.length ?? 0) - this.heldSamples);
    this.opening?.set(samples.subarray(0, taken), this.heldSamples);
    this.heldSamples += taken;
    if (taken === samples.length) return;
    this.prime();
    this.tracker.push(samples.subarray(taken));
  }

  flush(): void {
    this.prime();
    this.tracker.flush();
  }

  private prime(): void {
    const { opening, heldSamples, sampleRate } = this;
    if (!opening) return;
    // Whole seconds keep the frames on their grid at any rate. Silence makes up the rest.
    const seconds = Math.min(PRIMING_SECONDS, Math.ceil(heldSamples / sampleRate));
    this.opening = undefined;
    this.heldSamples = 0;
    this.nextFrame = 0 - seconds * FRAMES_PER_SECOND;
    this.tracker.push(opening.slice(0, Math.round(seconds * sampleRate)).reverse());
    this.tracker.push(opening.subarray(0, heldSamples));
  }
}
