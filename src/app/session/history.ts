import { Ring } from '../../../worklet/ring.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { disagrees, isRaced, type LiveFrame, RIVALS } from './live-frame.ts';

export const HISTORY_SECONDS = 120;

const CAPACITY = HISTORY_SECONDS * FRAMES_PER_SECOND;
/** Frames are dropped a second at a time, and their sound runs a little ahead of them. */
const SPARE_SECONDS = 2;
/** A readout is the median of this many voiced frames, which steadies it without hiding a change of note. */
const READOUT_FRAMES = 9;

const emptyTally = () => ({ raced: 0, acf: 0, amdf: 0, eta: 0 });

/** The last two minutes of live frames, oldest first, and of their sound. */
export class History {
  readonly frames: LiveFrame[] = [];
  /** Over the whole run: the frames with a pitch to race for, and those in which each rival disagreed. */
  tally = emptyTally();
  private samples = new Ring<Float32Array>(new Float32Array(0));
  private sampleRate = 0;

  get endSeconds(): number {
    return this.frames.at(-1)?.time ?? 0;
  }

  /** Forgets everything, for a new run. */
  begin(sampleRate: number): void {
    this.frames.length = 0;
    this.tally = emptyTally();
    if (sampleRate !== this.sampleRate) {
      this.samples = new Ring(new Float32Array(Math.ceil((HISTORY_SECONDS + SPARE_SECONDS) * sampleRate)));
    }
    this.samples.written = 0;
    this.sampleRate = sampleRate;
  }

  add(frame: LiveFrame): void {
    if (this.frames.push(frame) >= CAPACITY + FRAMES_PER_SECOND) this.frames.splice(0, FRAMES_PER_SECOND);
    if (isRaced(frame)) this.tally.raced++;
    for (const rival of RIVALS) if (disagrees(frame, rival)) this.tally[rival]++;
  }

  addSamples(samples: Float32Array): void {
    this.samples.write(samples);
  }

  /** How many samples the run has had. */
  get sampleCount(): number {
    return this.samples.written;
  }

  /** Samples `from` up to `to` of the run, with silence for those that are gone or yet to come. */
  readSamples(from: number, to: number): Float32Array<ArrayBuffer> {
    const out = new Float32Array(to - from);
    const [first, last] = [Math.max(from, this.samples.oldest), Math.min(to, this.samples.written)];
    if (last > first) this.samples.read(first, last - first, out.subarray(first - from));
    return out;
  }

  /** The frame at a time, if it is still held. */
  frameAt(seconds: number): LiveFrame | undefined {
    const isNotAfter = ({ time }: LiveFrame) => time < seconds + 0.5 / FRAMES_PER_SECOND;
    const frame = this.frames.findLast(isNotAfter);
    return frame && seconds - frame.time <= 0.5 / FRAMES_PER_SECOND ? frame : undefined;
  }

  /** The pitch last heard, if that was within `seconds` of the end; otherwise 0. */
  latestPitch(seconds: number): number {
    const { frames } = this;
    const last = frames.findLastIndex(({ f0, time }) => f0 > 0 || time < this.endSeconds - seconds);
    if (last < 0 || frames[last].time < this.endSeconds - seconds) return 0;
    const recent = frames.slice(Math.max(0, last + 1 - READOUT_FRAMES), last + 1);
    const pitches = recent.map(({ f0 }) => f0).filter((f0) => f0 > 0);
    return pitches.sort((a, b) => a - b)[pitches.length >> 1];
  }

  /** −1 or 1 if most of the last `seconds` held a pitch below or above the range; otherwise 0. */
  latestOutside(seconds: number): number {
    const recent = this.frames.slice(-Math.round(seconds * FRAMES_PER_SECOND));
    const mean = recent.reduce((sum, { outside }) => sum + outside, 0) / recent.length;
    return Math.abs(mean) > 0.5 ? Math.sign(mean) : 0;
  }
}
