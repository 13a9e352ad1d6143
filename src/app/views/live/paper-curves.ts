import { type Curve, FRAMES_PER_SECOND } from '../../../methods/method.ts';
import type { History } from '../../session/history.ts';
import { PaperFrames } from '../../session/paper-frames.ts';

/** Works out again, from its sound, the curves behind the paper's answers for any frame of the history. */
export class PaperCurves {
  private readonly frames: PaperFrames;

  constructor(
    history: History,
    readonly sampleRate: number,
  ) {
    this.frames = new PaperFrames(history, sampleRate);
  }

  at(seconds: number): Curve[] {
    const { curves } = this.frames;
    curves.compute(this.frames.at(Math.round(seconds * FRAMES_PER_SECOND)), 0);
    return curves.describe().map((curve) => ({ ...curve, values: curve.values.slice() }));
  }
}
