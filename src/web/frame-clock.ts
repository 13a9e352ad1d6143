import { FRAMES_PER_SECOND } from '../methods/method.ts';

/** Counts a run's frames from 0, leaving out any that are skipped, and knows where each lay on the context's clock. */
export class FrameClock {
  /** From frame `from` of the run on, the context's frames are `ahead` of the run's. */
  private readonly stretches: { from: number; ahead: number }[] = [];

  /** The run's time for the next frame, which is given on the context's clock. */
  timeOf(contextSeconds: number, isSkipped = false): number {
    const frame = Math.round(contextSeconds * FRAMES_PER_SECOND);
    const { from, ahead } = this.stretches.at(-1) ?? { from: Number.NaN, ahead: frame };
    const own = frame - ahead;
    if (isSkipped && from === own) this.stretches.pop();
    if (isSkipped || Number.isNaN(from)) this.stretches.push({ from: own, ahead: ahead + Number(isSkipped) });
    return own / FRAMES_PER_SECOND;
  }

  /** Undefined before the first frame. */
  contextTimeOf(seconds: number): number | undefined {
    const stretch = this.stretches.findLast(({ from }) => from / FRAMES_PER_SECOND <= seconds) ?? this.stretches[0];
    return stretch && seconds + stretch.ahead / FRAMES_PER_SECOND;
  }
}
