import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { PitchFrame } from '../tracker/options.ts';

/** The part of an array that readers of a contour need, so that a long one can be held as columns. */
export interface FrameList {
  readonly length: number;
  at(index: number): PitchFrame | undefined;
  slice(from: number, to: number): PitchFrame[];
}

/** 0 when unvoiced, and beyond either end. */
export const f0At = (frames: FrameList, index: number): number => (index < 0 ? 0 : (frames.at(index)?.f0 ?? 0));

/** Frames from time 0, in a fraction of the memory that objects take. Each is made when it is asked for. */
export class FrameColumns implements FrameList {
  constructor(
    readonly f0: ArrayLike<number>,
    readonly confidence: ArrayLike<number>,
  ) {}

  get length(): number {
    return this.f0.length;
  }

  at(index: number): PitchFrame | undefined {
    const n = index < 0 ? index + this.length : index;
    return n >= 0 && n < this.length ? this.frame(n) : undefined;
  }

  slice(from = 0, to = this.length): PitchFrame[] {
    return Array.from({ length: Math.min(to, this.length) - from }, (_, i) => this.frame(from + i));
  }

  private frame(n: number): PitchFrame {
    return { time: n / FRAMES_PER_SECOND, f0: this.f0[n], confidence: this.confidence[n] };
  }
}
