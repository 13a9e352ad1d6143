import { PaperDetector } from '../../../../worklet/paper-detector.ts';
import { type Curve, FRAMES_PER_SECOND } from '../../../methods/method.ts';
import type { History } from '../../session/history.ts';

/** Enough before a frame for the filters to forget what they last heard, and enough after it to complete it. */
const FRAMES_AROUND = { before: 12, after: 4 };

/** Works out again, from its sound, the curves behind the paper's answers for any frame of the history. */
export class PaperCurves {
  private readonly detector: PaperDetector;
  private framesPushed = 0;
  private framesHeard = 0;
  private wantedFrame = -1;
  private found: Curve[] = [];

  constructor(
    private readonly history: History,
    readonly sampleRate: number,
  ) {
    this.detector = new PaperDetector(sampleRate, true, () => {
      if (this.framesHeard++ === this.wantedFrame) this.found = this.detector.curves();
    });
  }

  at(seconds: number): Curve[] {
    const { before, after } = FRAMES_AROUND;
    const sampleOf = (frame: number) => Math.round((frame * this.sampleRate) / FRAMES_PER_SECOND);
    const from = sampleOf(Math.round(seconds * FRAMES_PER_SECOND) - before);
    const count = sampleOf(this.framesPushed + before + after) - sampleOf(this.framesPushed);
    this.wantedFrame = this.framesPushed + before;
    this.framesPushed += before + after;
    this.detector.push(this.history.readSamples(from, from + count));
    return this.found;
  }
}
