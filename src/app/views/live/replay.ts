// Loaded only when someone goes back, since it holds every detector and the network's weights.
import { type Curve, FRAMES_PER_SECOND } from '../../../methods/method.ts';
import type { AnalysisOptions } from '../../../tracker/options.ts';
import { PitchTracker } from '../../../tracker/pitch-tracker.ts';
import type { History } from '../../session/history.ts';

/** The network remembers, so it first hears this much of what came before. */
const WARM_UP_FRAMES = 200;
/** Frames this near the wanted one are kept, so that stepping analyses nothing twice. */
const KEPT_FRAMES = 50;
/** More than any method's delay. */
const MAX_WAIT_FRAMES = 50;

/** A method's own stages for frames of the history, from their sound. */
export class Replay {
  private readonly kept = new Map<number, Curve[]>();
  private tracker: PitchTracker | undefined;
  private pushedFrame = 0;
  private reportedFrame = 0;
  private wantedFrame = 0;

  constructor(
    private readonly history: History,
    private readonly sampleRate: number,
    readonly options: AnalysisOptions,
  ) {}

  at(seconds: number): Curve[] {
    const { kept, history, sampleRate } = this;
    const frame = Math.round(seconds * FRAMES_PER_SECOND);
    const sampleOf = (number: number) => Math.round((number * sampleRate) / FRAMES_PER_SECOND);
    this.wantedFrame = frame;
    if (!kept.has(frame) && (frame < this.reportedFrame || frame > this.reportedFrame + WARM_UP_FRAMES))
      this.tracker = undefined;
    while (!kept.has(frame) && (!this.tracker || this.pushedFrame < frame + MAX_WAIT_FRAMES)) {
      this.tracker ??= this.startAt(Math.max(0, frame - WARM_UP_FRAMES));
      this.tracker.push(history.readSamples(sampleOf(this.pushedFrame), sampleOf(++this.pushedFrame)));
    }
    // It has heard silence in place of sound that may yet come.
    if (sampleOf(this.pushedFrame) > history.sampleCount) this.tracker = undefined;
    for (const number of kept.keys()) if (Math.abs(number - frame) > KEPT_FRAMES) kept.delete(number);
    return kept.get(frame) ?? [];
  }

  private startAt(frame: number): PitchTracker {
    this.pushedFrame = this.reportedFrame = frame;
    const onFrame = () => {
      const number = this.reportedFrame++;
      if (Math.abs(number - this.wantedFrame) > KEPT_FRAMES) return;
      this.kept.set(
        number,
        tracker.curves().map((curve) => ({ ...curve, values: curve.values.slice() })),
      );
    };
    const tracker = new PitchTracker({ ...this.options, sampleRate: this.sampleRate, onFrame });
    return tracker;
  }
}
