import { type SimdChoice, Workspace } from '../dsp/kernels/workspace.ts';
import { Framer } from '../methods/framer.ts';
import { type Curve, type Detector, type Estimate, FRAMES_PER_SECOND, type Method } from '../methods/method.ts';
import { checkSamples } from './check-samples.ts';
import type { TrackedFrame } from './frame.ts';
import { FrameLevel } from './frame-level.ts';
import { followerFor, type NoteFollower } from './note-follower.ts';
import {
  checkSampleRate,
  methodOf,
  type PitchTrackerOptions,
  resolveAnalysisOptions,
  type TrackingOptions,
} from './options.ts';
import { rangeOf } from './presets.ts';
import { SteadyPitch } from './steady-pitch.ts';

const SILENCE = new Float32Array(1024);

/**
 * The one path from samples to pitch. The worklet, the workers and the command line all run this class, so a
 * recording gives the same frames in each, however it is cut into blocks.
 */
export class PitchTracker {
  /** The time from an instant in the audio until `onFrame` reports it. */
  readonly delaySeconds: number;
  /** @internal */
  readonly detector: Detector;
  private readonly framer: Framer;
  private readonly level: FrameLevel;
  private readonly steadyPitch = new SteadyPitch();
  private readonly sampleRate: number;
  private readonly method: TrackingOptions['method'];
  private voicing: boolean;
  private readonly onFrame: PitchTrackerOptions['onFrame'];
  private readonly notes: NoteFollower | undefined;
  // NaN makes these fields floating-point from the start, so that engines update them in place.
  private readonly frame: TrackedFrame = {
    time: Number.NaN,
    f0: Number.NaN,
    confidence: Number.NaN,
    levelDb: Number.NaN,
    steadyF0: Number.NaN,
  };
  /** @internal What lies behind the frame being reported. */
  readonly estimate: Required<Estimate> = { hz: Number.NaN, confidence: Number.NaN, voiced: false, outside: 0 };
  private samplesPushed = 0;
  private framesReported = 0;
  private flushed = false;

  /** Throws a RangeError, naming the valid values, for an option that it cannot honour. */
  constructor(options: PitchTrackerOptions);
  /** @internal The worklet passes kernels that were compiled outside it, and whole recordings get another detector. */
  constructor(options: PitchTrackerOptions, simd?: SimdChoice, createDetector?: Method['createDetector']);
  constructor(
    options: PitchTrackerOptions,
    simd: SimdChoice = options.simd ?? true,
    createDetector?: Method['createDetector'],
  ) {
    checkSampleRate(options.sampleRate);
    this.notes = followerFor(options);
    const { method, voicing, settings } = resolveAnalysisOptions(options);
    const workspace = new Workspace(simd);
    this.detector = (createDetector ?? methodOf(method).createDetector)({
      range: rangeOf(options),
      settings,
      workspace,
    });
    this.framer = new Framer(options.sampleRate, this.detector, workspace);
    this.delaySeconds = this.framer.delaySeconds;
    this.level = new FrameLevel(options.sampleRate, this.delaySeconds);
    this.sampleRate = options.sampleRate;
    this.method = method;
    this.voicing = voicing;
    this.onFrame = options.onFrame;
  }

  /** Takes any number of mono samples, and reports the frames that they complete. Does not allocate. */
  push(samples: ArrayLike<number>): void {
    checkSamples(samples);
    if (this.flushed) throw new Error('This stream has ended with flush(). Make a new PitchTracker for the next one.');
    this.samplesPushed += samples.length;
    let read = 0;
    while (read < samples.length) {
      read = this.write(samples as Float32Array, read);
      while (this.framer.nextFrame()) this.report();
    }
  }

  /** Ends the stream, and reports the frames that were waiting for later samples, and the end of the last note. */
  flush(): void {
    this.flushed = true;
    while (this.framesReported * this.sampleRate < this.samplesPushed * FRAMES_PER_SECOND) {
      if (this.framer.nextFrame()) this.report();
      else this.write(SILENCE, 0);
    }
    this.notes?.finish();
  }

  /** @internal Takes other options in its stride, if the method can. Returns whether it did. Bad options throw. */
  adjust(options: TrackingOptions): boolean {
    const { method, voicing, settings } = resolveAnalysisOptions(options);
    if (this.flushed || method !== this.method || !this.detector.adjust) return false;
    this.detector.adjust(rangeOf(options), settings);
    this.voicing = voicing;
    this.notes?.configure(options);
    return true;
  }

  /** @internal The method's stages for the frame being reported. Call it inside `onFrame`. Allocates. */
  curves(): Curve[] {
    return this.detector.curves(this.framer.frame);
  }

  private write(samples: Float32Array, start: number): number {
    const end = this.framer.write(samples, start);
    this.level.write(samples, start, end);
    return end;
  }

  private report(): void {
    const { estimate, frame } = this;
    estimate.hz = 0;
    estimate.confidence = 0;
    estimate.voiced = false;
    estimate.outside = 0;
    this.detector.analyse(this.framer.frame, estimate);
    this.level.measure(this.framesReported, frame);
    frame.time = this.framesReported++ / FRAMES_PER_SECOND;
    frame.f0 = estimate.voiced || !this.voicing ? estimate.hz : 0;
    frame.confidence = estimate.confidence;
    this.steadyPitch.follow(frame, estimate.voiced);
    this.notes?.add(frame);
    this.onFrame?.(frame);
  }
}
