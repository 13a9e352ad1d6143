// The product's own tracker, run over the lab's sound, with what it saw in each frame kept.
import type { PitchPair } from '../../../../evaluation/align.ts';
import { lagMethod } from '../../../../methods/lag-detector.ts';
import { type Curve, FRAMES_PER_SECOND, type Method } from '../../../../methods/method.ts';
import { WACF_RECIPE } from '../../../../methods/wacf.ts';
import { NetDetector } from '../../../../methods/wacf-net/detector.ts';
import { withoutFeatures } from '../../../../methods/wacf-net/scorer/ablated.ts';
import type { PitchFrame, TrackingOptions } from '../../../../tracker/options.ts';
import { PitchTracker } from '../../../../tracker/pitch-tracker.ts';
import type { DamagedSound } from './damage.ts';
import { LAB_RATE_HZ } from './sound.ts';
import type { LabState } from './state.ts';
import { Tape } from './tape.ts';

export interface TrackedFrame {
  time: number;
  f0: number;
  confidence: number;
  referenceHz: number;
  /** The reference is 0 because it is not known. */
  isUnsure: boolean;
  /** Empty unless the track keeps them. */
  curves: Curve[];
}

export class Track {
  frames = new Tape<TrackedFrame>();
  private tracker: PitchTracker | undefined;
  private nextBlock = 0;

  constructor(
    readonly damaged: DamagedSound,
    private readonly options: TrackingOptions,
    private readonly keepsCurves: boolean,
    private readonly createDetector?: Method['createDetector'],
  ) {}

  /** Analyses whatever the sound has gained. A track that has fallen off the tape starts again. */
  catchUp(): Tape<TrackedFrame> {
    const { blocks } = this.damaged.catchUp();
    if (!this.tracker || this.nextBlock < blocks.first) {
      const onFrame = (frame: PitchFrame) => this.keep(frame);
      this.tracker = new PitchTracker({ ...this.options, sampleRate: LAB_RATE_HZ, onFrame }, true, this.createDetector);
      this.frames = new Tape(blocks.first);
      this.nextBlock = blocks.first;
    }
    for (const block of blocks.items.slice(this.nextBlock - blocks.first)) this.tracker.push(block);
    this.nextBlock = blocks.end;
    return this.frames;
  }

  private keep({ f0, confidence }: PitchFrame): void {
    const number = this.frames.end;
    const curves = this.keepsCurves ? (this.tracker?.curves() ?? []) : [];
    this.frames.push({
      time: number / FRAMES_PER_SECOND,
      f0,
      confidence,
      isUnsure: this.damaged.sound.unsureFrames?.has(number) ?? false,
      referenceHz: this.damaged.sound.referenceHz.at(number) ?? 0,
      curves: curves.map((curve) => ({ ...curve, values: curve.values.slice() })),
    });
  }
}

/** `wacf` with the lab's settings. Its curves are those of all three lag functions, on one and the same frame. */
export function lagTrack(damaged: DamagedSound, state: LabState): Track {
  const { preset, frameSamples, k, window, lowPass, centreClip, infiniteClip } = state;
  const settings = { k, window, lowPass, centreClip, infiniteClip, taperCorrection: true };
  const { createDetector } = lagMethod({ ...WACF_RECIPE, frameSamples });
  return new Track(damaged, { method: 'wacf', preset, settings, voicing: false }, true, createDetector);
}

/** The default method with φ, ψ and η set to zero at its network's input. */
export const withoutLags: Method['createDetector'] = (context) =>
  new NetDetector(context, { scorer: withoutFeatures('lags') });

export const LAG_FUNCTIONS = ['acf', 'amdf', 'eta'] as const;
export type LagFunction = (typeof LAG_FUNCTIONS)[number];

export const FUNCTION_NAMES: Record<LagFunction, string> = { acf: 'ACF', amdf: 'AMDF', eta: 'η' };

/** For a frame of a `lagTrack`, which has all of these. */
export const curveOf = (frame: TrackedFrame, id: LagFunction | 'frame' | 'corrected'): Curve =>
  frame.curves.find((curve) => curve.id === id) as Curve;

/** The pitch that one function chooses; 0 if it has no peak. */
export const choiceHz = (frame: TrackedFrame, id: LagFunction): number =>
  1 / (curveOf(frame, id).peak ?? Number.POSITIVE_INFINITY);

/** The frames of a `lagTrack` against their reference, once those under the threshold are called unvoiced. */
export const voicingPairs = (frames: readonly TrackedFrame[], threshold: number): PitchPair[] =>
  frames
    .filter(({ isUnsure }) => !isUnsure)
    .map(({ referenceHz, f0, confidence }) => ({ referenceHz, estimateHz: confidence >= threshold ? f0 : 0 }));

/** These functions have no voicing decision, so their guesses count only where there is a pitch to find. */
export const contourOf = (frames: readonly TrackedFrame[], id: LagFunction): number[] =>
  frames.map((frame) => frame.referenceHz && choiceHz(frame, id));
