import { Workspace } from '../../dsp/kernels/workspace.ts';
import { Framer } from '../../methods/framer.ts';
import { PAPERS_GEOMETRY } from '../../methods/geometry.ts';
import { LagCurves } from '../../methods/lag-curves.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { History } from './history.ts';

const { rateHz, frameSamples } = PAPERS_GEOMETRY;
const PAPERS_K = 1;
/** Enough before a frame for the filters to forget what they last heard. */
const WARM_UP_FRAMES = 16;

/** Cuts the paper's 256 samples at 10 kHz from the history's sound, for any frame. In rising order is quickest. */
export class PaperFrames {
  /** For the caller to work out a frame's curves with. */
  readonly curves: LagCurves;
  private readonly framer: Framer;
  private samplesWritten = 0;
  private framesCut = 0;
  /** A frame's number in the history, less its number in the framer's own stream. */
  private offsetFrames = 0;
  /** The framer has heard silence in place of sound that may yet come. */
  private hasOverrun = true;

  constructor(
    private readonly history: History,
    readonly sampleRate: number,
  ) {
    const workspace = new Workspace();
    const half = frameSamples / 2;
    this.curves = new LagCurves(PAPERS_GEOMETRY, PAPERS_K, workspace);
    this.framer = new Framer(sampleRate, { rateHz, samplesBefore: half, samplesAfter: half }, workspace);
  }

  /** The number of the newest frame whose sound has all come. */
  get newest(): number {
    return Math.floor((this.history.sampleCount / this.sampleRate - this.framer.delaySeconds) * FRAMES_PER_SECOND);
  }

  /** Valid until the next call. */
  at(frame: number): Float32Array {
    const { framer, history } = this;
    const hopSamples = this.sampleRate / FRAMES_PER_SECOND;
    const ahead = frame - (this.offsetFrames + this.framesCut - 1);
    if (this.hasOverrun || ahead < 0 || ahead > WARM_UP_FRAMES)
      this.offsetFrames = frame - WARM_UP_FRAMES - this.framesCut;
    const offsetSamples = Math.round(this.offsetFrames * hopSamples);
    while (this.offsetFrames + this.framesCut <= frame) {
      const from = offsetSamples + this.samplesWritten;
      if (framer.nextFrame()) this.framesCut++;
      else this.samplesWritten += framer.write(history.readSamples(from, from + Math.ceil(hopSamples / 4)), 0);
    }
    this.hasOverrun = offsetSamples + this.samplesWritten > history.sampleCount;
    return framer.frame;
  }
}
