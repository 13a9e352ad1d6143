// Tan's smoothing on a live stream. It must see later frames, so it adds their time to the delay.
import type { Floats, Workspace } from '../dsp/kernels/workspace.ts';
import { LONGEST_ERROR_FRAMES, MEDIAN_REACH_FRAMES, medianFilter, repairJumps } from '../dsp/smoothing.ts';
import { type Curve, type Detector, type Estimate, FRAMES_PER_SECOND, type Method } from './method.ts';

const LOOK_AHEAD_FRAMES = {
  none: 0,
  median: MEDIAN_REACH_FRAMES,
  // Enough to see past the longest error, and for the frames after it to outweigh it in the mean.
  'median-and-jumps': 2 * LONGEST_ERROR_FRAMES + MEDIAN_REACH_FRAMES,
};
/** The frame being reported is at this index of the history. */
const PAST_FRAMES = 24;

class SmoothedDetector implements Detector {
  readonly rateHz: number;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  private readonly hopSamples: number;
  private readonly frame: Floats;
  private readonly estimate: Estimate = { hz: Number.NaN, confidence: Number.NaN, voiced: false };
  private readonly guessesHz: Float64Array;
  private readonly voicedHz: Float64Array;
  private readonly confidences: Float64Array;
  private readonly smoothed: Float64Array;
  private started = false;

  /** `inner` keeps nothing from frame to frame. */
  constructor(
    private readonly inner: Detector,
    private readonly framesAhead: number,
    workspace: Workspace,
  ) {
    this.rateHz = inner.rateHz;
    this.hopSamples = inner.rateHz / FRAMES_PER_SECOND;
    this.samplesBefore = inner.samplesBefore;
    this.samplesAfter = inner.samplesAfter + framesAhead * this.hopSamples;
    this.frame = workspace.floats(inner.samplesBefore + inner.samplesAfter);
    const frames = PAST_FRAMES + 1 + framesAhead;
    this.guessesHz = new Float64Array(frames);
    this.voicedHz = new Float64Array(frames);
    this.confidences = new Float64Array(frames);
    this.smoothed = new Float64Array(frames);
  }

  analyse(samples: Floats, out: Estimate): void {
    const { guessesHz, voicedHz, confidences, smoothed, estimate } = this;
    const newest = guessesHz.length - 1;
    for (let ahead = this.started ? this.framesAhead : 0; ahead <= this.framesAhead; ahead++) {
      this.analyseAhead(samples, ahead);
      guessesHz.copyWithin(0, 1)[newest] = estimate.hz;
      voicedHz.copyWithin(0, 1)[newest] = estimate.voiced ? estimate.hz : 0;
      confidences.copyWithin(0, 1)[newest] = estimate.confidence;
    }
    this.started = true;
    this.smooth(voicedHz);
    out.voiced = smoothed[PAST_FRAMES] > 0;
    if (!out.voiced) this.smooth(guessesHz);
    out.hz = smoothed[PAST_FRAMES];
    out.confidence = confidences[PAST_FRAMES];
  }

  curves(samples: Floats): Curve[] {
    this.analyseAhead(samples, 0);
    return this.inner.curves(this.frame);
  }

  private analyseAhead(samples: Floats, frames: number): void {
    const { frame, estimate } = this;
    for (let n = 0; n < frame.length; n++) frame[n] = samples[frames * this.hopSamples + n];
    estimate.hz = 0;
    estimate.confidence = 0;
    estimate.voiced = false;
    this.inner.analyse(frame, estimate);
  }

  private smooth(hz: Float64Array): void {
    medianFilter(hz, this.smoothed);
    if (this.framesAhead > MEDIAN_REACH_FRAMES) repairJumps(this.smoothed);
  }
}

/** Gives the `smoothing` setting to a method that judges each frame alone. */
export function withSmoothing(method: Method): Method {
  const choices = Object.keys(LOOK_AHEAD_FRAMES);
  return {
    ...method,
    settings: { ...method.settings, smoothing: { kind: 'choice', label: 'Smoothing', default: 'none', choices } },
    createDetector(context) {
      const detector = method.createDetector(context);
      const framesAhead = LOOK_AHEAD_FRAMES[context.settings.smoothing as keyof typeof LOOK_AHEAD_FRAMES];
      return framesAhead > 0 ? new SmoothedDetector(detector, framesAhead, context.workspace) : detector;
    },
  };
}
