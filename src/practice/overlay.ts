// Lays an attempt over its model: on the model's clock, and in the model's key.
import type { Contour } from '../contour/contour.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { Comparison } from './compare/compare.ts';

/** Without notes to go by, the clocks are tied this often. */
const TIE_FRAMES = 40;

/** Straight between ties, and at the same speed beyond them. Both lists ascend. */
function convert(from: readonly number[], to: readonly number[], seconds: number): number {
  if (from.length === 0) return seconds;
  const i = Math.max(
    0,
    from.findLastIndex((time) => time <= seconds),
  );
  const isBetween = seconds >= from[0] && i + 1 < from.length;
  return to[i] + (seconds - from[i]) * (isBetween ? (to[i + 1] - to[i]) / (from[i + 1] - from[i]) : 1);
}

export class Overlay {
  private readonly sungTimes: number[] = [];
  private readonly modelTimes: number[] = [];
  readonly points: { time: number; f0: number }[];

  /** The compared passage begins at `startSeconds` of the model. */
  constructor({ notes, match }: Comparison, attempt: Contour, startSeconds = 0) {
    const tie = (sung: number, model: number) => {
      if (sung < (this.sungTimes.at(-1) ?? 0) || startSeconds + model < (this.modelTimes.at(-1) ?? 0)) return;
      this.sungTimes.push(sung);
      this.modelTimes.push(startSeconds + model);
    };
    for (const { start, end, sung } of notes) {
      if (!sung) continue;
      tie(sung.start, start);
      tie(sung.end, end);
    }
    if (match && this.sungTimes.length === 0) {
      const matched = [...match.modelFrames.keys()].filter((i) => match.modelFrames[i] >= 0);
      for (const i of matched.filter((_, k) => k % TIE_FRAMES === 0 || k === matched.length - 1)) {
        tie(i / FRAMES_PER_SECOND, match.modelFrames[i] / FRAMES_PER_SECOND);
      }
    }
    const ratio = 2 ** (-(match?.key ?? 0) / 12);
    this.points = attempt.frames
      .slice(0, attempt.frames.length)
      .map(({ f0 }, i) => ({ time: this.toModel(i / FRAMES_PER_SECOND), f0: f0 * ratio }));
  }

  toModel(sungSeconds: number): number {
    return convert(this.sungTimes, this.modelTimes, sungSeconds);
  }

  toAttempt(modelSeconds: number): number {
    return convert(this.modelTimes, this.sungTimes, modelSeconds);
  }
}
