import type { Interval } from '../../contour/contour.ts';
import { resampleAll } from '../../dsp/resampler.ts';
import { Ring } from '../../dsp/ring.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { AnalysisOptions } from '../../tracker/options.ts';
import { disagrees, isRaced, type LiveFrame, RIVALS } from './live-frame.ts';

export const HISTORY_SECONDS = 120;

/** Frames are dropped a second at a time, and their sound runs a little ahead of them. */
const SPARE_SECONDS = 2;
/** A readout is the median of this many voiced frames, which steadies it without hiding a change of note. */
const READOUT_FRAMES = 9;
/** The silence between two runs, which keeps their contours apart. */
const GAP_FRAMES = 25;

const emptyTally = () => ({ raced: 0, acf: 0, amdf: 0, eta: 0 });

/** The last two minutes of live frames, oldest first, and of their sound. One run follows another on its clock. */
export class History {
  readonly frames: LiveFrame[] = [];
  /** Over the present run: the frames with a pitch to race for, and those in which each rival disagreed. */
  tally = emptyTally();
  private samples = new Ring<Float32Array>(new Float32Array(0));
  private sampleRate = 0;
  /** Each made the frames after its time, up to the next one's. */
  private analyses: { afterSeconds: number; options: AnalysisOptions }[] = [];

  get endSeconds(): number {
    return this.frames.at(-1)?.time ?? 0;
  }

  /** Makes ready for a new run, a moment after the last. Returns the number of its first frame. */
  begin(sampleRate: number): number {
    this.tally = emptyTally();
    if (sampleRate !== this.sampleRate) this.changeRate(sampleRate);
    if (this.sampleCount === 0) return 0;
    const firstFrame = Math.ceil((this.sampleCount * FRAMES_PER_SECOND) / sampleRate) + GAP_FRAMES;
    this.addSamples(new Float32Array(Math.round((firstFrame * sampleRate) / FRAMES_PER_SECOND) - this.sampleCount));
    return firstFrame;
  }

  /** Another device may have another rate. */
  private changeRate(sampleRate: number): void {
    const { oldest, written } = this.samples;
    const ring = new Ring<Float32Array>(new Float32Array(Math.ceil((HISTORY_SECONDS + SPARE_SECONDS) * sampleRate)));
    if (written > 0) {
      ring.written = Math.round((oldest * sampleRate) / this.sampleRate);
      ring.write(resampleAll(this.readSamples(oldest, written), this.sampleRate, sampleRate));
    }
    this.samples = ring;
    this.sampleRate = sampleRate;
  }

  /** Frames from now on are made with these. */
  noteOptions(options: AnalysisOptions): void {
    const afterSeconds = this.frames.at(-1)?.time ?? -1;
    const isNeeded = (_: unknown, i: number) =>
      (this.analyses[i + 1]?.afterSeconds ?? afterSeconds) >= (this.frames[0]?.time ?? 0);
    this.analyses = [...this.analyses.filter(isNeeded), { afterSeconds, options }];
  }

  /** Those that made the frames between two times; if they changed, those that made the most. */
  optionsBetween({ start, end }: Interval): AnalysisOptions | undefined {
    const spans = this.analyses.map(({ afterSeconds, options }, i) => ({
      options,
      seconds: Math.min(end, this.analyses[i + 1]?.afterSeconds ?? this.endSeconds) - Math.max(start, afterSeconds),
    }));
    return spans.sort((a, b) => b.seconds - a.seconds)[0]?.options;
  }

  add(frame: LiveFrame): void {
    const { frames } = this;
    frames.push(frame);
    // By time and not by count, because the gaps between runs hold sound but no frames.
    if (frame.time - frames[0].time >= HISTORY_SECONDS + 1 - 1.5 / FRAMES_PER_SECOND) {
      const firstKept = frames.findIndex(({ time }) => frame.time - time < HISTORY_SECONDS);
      frames.splice(0, firstKept);
    }
    if (isRaced(frame)) this.tally.raced++;
    for (const rival of RIVALS) if (disagrees(frame, rival)) this.tally[rival]++;
  }

  addSamples(samples: Float32Array): void {
    this.samples.write(samples);
  }

  /** How many samples there have been. */
  get sampleCount(): number {
    return this.samples.written;
  }

  /** Samples `from` up to `to`, with silence for those that are gone or yet to come. */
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
