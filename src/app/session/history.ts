import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { PitchFrame } from '../../tracker/options.ts';

const HISTORY_SECONDS = 60;

const CAPACITY = HISTORY_SECONDS * FRAMES_PER_SECOND;
/** A readout is the median of this many voiced frames, which steadies it without hiding a change of note. */
const READOUT_FRAMES = 9;

/** The last minute or so of live frames, oldest first. */
export class History {
  readonly frames: PitchFrame[] = [];

  get endSeconds(): number {
    return this.frames.at(-1)?.time ?? 0;
  }

  add(frame: PitchFrame): void {
    if (this.frames.push(frame) >= CAPACITY + FRAMES_PER_SECOND) this.frames.splice(0, FRAMES_PER_SECOND);
  }

  clear(): void {
    this.frames.length = 0;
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
}
