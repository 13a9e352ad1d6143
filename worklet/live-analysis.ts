import type { SimdChoice } from '../src/dsp/kernels/workspace.ts';
import { FRAMES_PER_SECOND } from '../src/methods/method.ts';
import type { AnalysisOptions, PitchFrame } from '../src/tracker/options.ts';
import { PitchTracker } from '../src/tracker/pitch-tracker.ts';
import type { Outbox } from './outbox.ts';

/** A new tracker first hears this much of the past again, so that changing a setting leaves no gap in the contour. */
const WARM_UP_FRAMES = 12;
/** Every third frame is 33 pictures a second. */
const FRAMES_PER_CURVES = 3;

/** One unbroken series of frames, from trackers that come and go with the settings. */
export class LiveAnalysis {
  curvesWanted = false;
  private tracker: PitchTracker | undefined;
  /** The number, in the whole series, of the frame that the tracker reports next. */
  private nextFrame = 0;
  private readonly pair = new Float64Array(2);

  constructor(
    private readonly outbox: Outbox,
    private readonly sampleRate: number,
    private readonly simd: SimdChoice,
  ) {}

  get isConfigured(): boolean {
    return this.tracker !== undefined;
  }

  /** Allocates. Bad options throw before anything changes. */
  configure(options: AnalysisOptions): void {
    const { outbox, sampleRate } = this;
    this.tracker = new PitchTracker({ ...options, sampleRate, onFrame: this.onFrame }, this.simd);
    this.nextFrame = Math.max(0, outbox.framesWritten - WARM_UP_FRAMES);
    const start = outbox.sampleOfFrame(this.nextFrame);
    const past = new Float32Array(outbox.samples.written - start);
    outbox.samples.read(start, past.length, past);
    this.tracker.push(past);
  }

  /** Puts frames on the 10 ms grid of the context's clock, which stands at `contextSample`. Allocates. */
  alignTo(contextSample: number): void {
    const { outbox } = this;
    outbox.originFrame = Math.floor((contextSample * FRAMES_PER_SECOND) / this.sampleRate);
    this.push(new Float32Array(contextSample - outbox.sampleOfFrame(outbox.originFrame)));
  }

  /** Allocates only while curves are wanted. */
  push(samples: Float32Array): void {
    this.outbox.samples.write(samples);
    this.tracker?.push(samples);
    this.outbox.send();
  }

  private readonly onFrame = (frame: PitchFrame): void => {
    const { outbox, pair, tracker } = this;
    if (this.nextFrame++ < outbox.framesWritten) return;
    pair[0] = frame.f0;
    pair[1] = frame.confidence;
    outbox.frames.write(pair);
    if (tracker && this.curvesWanted && outbox.isOpen && this.nextFrame % FRAMES_PER_CURVES === 0) {
      outbox.attachCurves(tracker.curves());
    }
  };
}
