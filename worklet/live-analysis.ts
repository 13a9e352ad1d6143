import type { SimdChoice } from '../src/dsp/kernels/workspace.ts';
import { FRAMES_PER_SECOND } from '../src/methods/method.ts';
import { PaperChoices, PaperDetector } from '../src/methods/paper-detector.ts';
import type { TrackedFrame } from '../src/tracker/frame.ts';
import type { AnalysisOptions } from '../src/tracker/options.ts';
import { PitchTracker } from '../src/tracker/pitch-tracker.ts';
import { FRAMES_PER_BEAT } from '../src/web/protocol.ts';
import type { Outbox } from './outbox.ts';

/** A new tracker first hears this much of the past again, so that changing a setting leaves no gap in the contour. */
const WARM_UP_FRAMES = 12;
/** Enough silence to bring out the frames before a gap. Analysing all of a longer one would stall the audio thread. */
const MAX_FILLED_FRAMES = 50;
const SILENT_BLOCK = new Float32Array(128);
const SILENT_SAMPLE = new Float32Array(1);

/** One series of frames, from trackers that come and go with the method. */
export class LiveAnalysis {
  curvesWanted = false;
  private tracker: PitchTracker | undefined;
  private options: AnalysisOptions = {};
  /** The number, in the whole series, of the frame that the tracker reports next. */
  private nextFrame = 0;
  private readonly pair = new Float64Array(2);
  private readonly side = new Float32Array(1);
  /** The page, which is who asks for samples, gets the paper's answers: from the method's own curves, or else from this. */
  private paper: PaperDetector | undefined;
  private nextPaperFrame = 0;
  private readonly choices = new PaperChoices();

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
    if (!this.tracker?.adjust(options)) this.restart(options);
    this.options = options;
  }

  private restart(options: AnalysisOptions): void {
    const { outbox, sampleRate, simd } = this;
    this.tracker = new PitchTracker({ ...options, sampleRate, onFrame: this.onFrame }, simd);
    const needsPaper = outbox.withSamples && !this.tracker.detector.paper;
    this.paper = needsPaper ? new PaperDetector(sampleRate, simd, this.onPaper) : undefined;
    this.nextFrame = Math.max(0, Math.min(outbox.framesWritten, outbox.paperWritten) - WARM_UP_FRAMES);
    this.nextPaperFrame = this.nextFrame;
    const start = outbox.sampleOfFrame(this.nextFrame);
    const past = new Float32Array(outbox.samples.written - start);
    outbox.samples.read(start, past.length, past);
    this.paper?.push(past);
    this.tracker.push(past);
  }

  /** Posts the frames that were waiting for later samples, as if silence followed, and carries on. Allocates. */
  flush(): void {
    if (!this.tracker) return;
    this.tracker.flush();
    this.outbox.sendAll();
    this.configure(this.options);
  }

  /**
   * Keeps frames on the 10 ms grid of the context's clock, which stands at `contextSample`. Call it before each block:
   * Chromium gives no blocks to a node whose output leads nowhere, and on a busy machine its clock is read late, most of
   * all for the first block. So a clock that is behind is ignored, and one that is ahead is caught up with in silence.
   */
  followClock(contextSample: number): void {
    const { outbox, sampleRate } = this;
    if (outbox.samples.written === 0) outbox.originFrame = Math.floor((contextSample * FRAMES_PER_SECOND) / sampleRate);
    const missed = contextSample - outbox.endSample;
    if (missed <= 0) return;
    const skippedFrames = Math.max(0, Math.floor((missed * FRAMES_PER_SECOND) / sampleRate) - MAX_FILLED_FRAMES);
    const originFrame = outbox.originFrame + skippedFrames;
    const end = contextSample - outbox.sampleOfFrame(originFrame);
    while (outbox.samples.written < end) {
      this.push(end - outbox.samples.written < SILENT_BLOCK.length ? SILENT_SAMPLE : SILENT_BLOCK);
    }
    outbox.originFrame = originFrame;
  }

  /** Allocates only while curves are wanted. */
  push(samples: Float32Array): void {
    this.outbox.samples.write(samples);
    this.paper?.push(samples);
    this.tracker?.push(samples);
    this.outbox.send();
  }

  private readonly onPaper = (row: Float32Array): void => {
    if (this.nextPaperFrame++ >= this.outbox.paperWritten) this.outbox.paper.write(row);
  };

  private readonly onFrame = (frame: TrackedFrame): void => {
    const { outbox, pair, tracker } = this;
    const paper = tracker?.detector.paper;
    if (paper && outbox.withSamples) this.onPaper(this.choices.of(paper));
    if (this.nextFrame++ < outbox.framesWritten) return;
    pair[0] = frame.f0;
    pair[1] = frame.confidence;
    outbox.frames.write(pair);
    pair[0] = frame.levelDb;
    pair[1] = frame.steadyF0;
    outbox.readings.write(pair);
    outbox.tellNews(frame);
    this.side[0] = tracker?.estimate.outside ?? 0;
    outbox.outside.write(this.side);
    const isOnBeat = (outbox.originFrame + this.nextFrame) % FRAMES_PER_BEAT === 0;
    if (tracker && this.curvesWanted && outbox.isOpen && isOnBeat) {
      outbox.attachCurves(tracker.curves());
    }
  };
}
