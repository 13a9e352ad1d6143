// Changes to a contour, kept beside it so that the original is never lost.
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { AnalysisOptions } from '../tracker/options.ts';
import { type Interval, type Span, spanLength, spansWhere } from './contour.ts';

export const CORRECTION_KINDS = ['octave', 'unvoiced', 'candidate', 'analysis'] as const;

export interface Columns {
  f0: Float64Array;
  confidence: Float64Array;
}

interface Cause {
  kind: (typeof CORRECTION_KINDS)[number];
  /** How the frames were analysed again. */
  options?: AnalysisOptions & { smooth?: boolean };
}

/** New values for the frames from `from` on. Of two that overlap, the later holds. */
export interface Correction extends Cause, Columns {
  from: number;
}

/** What an export says of a correction. */
export interface CorrectedInterval extends Cause, Interval {}

export const spanOfCorrection = ({ from, f0 }: Correction): Span => ({ from, to: from + f0.length });

export const describeCorrection = ({ from, f0, kind, options }: Correction): CorrectedInterval => ({
  start: from / FRAMES_PER_SECOND,
  end: (from + f0.length) / FRAMES_PER_SECOND,
  kind,
  ...(options && { options }),
});

export function corrected(original: Columns, corrections: readonly Correction[] = []): Columns {
  if (corrections.length === 0) return original;
  const [f0, confidence] = [original.f0.slice(), original.confidence.slice()];
  for (const correction of corrections) {
    f0.set(correction.f0, correction.from);
    confidence.set(correction.confidence, correction.from);
  }
  return { f0, confidence };
}

/** Leaves out those that the new one hides altogether. */
export function withCorrection(corrections: readonly Correction[], added: Correction): Correction[] {
  const { from, to } = spanOfCorrection(added);
  return [...corrections.filter((other) => other.from < from || spanOfCorrection(other).to > to), added];
}

/** A new analysis spares what was corrected by hand. One of the whole take also spares passages analysed again. */
export function isSpared(correction: Correction, analysed: Span, frameCount: number): boolean {
  const { from, to } = spanOfCorrection(correction);
  if (from >= analysed.to || to <= analysed.from) return false;
  return correction.kind !== 'analysis' || (spanLength(analysed) === frameCount && to - from < frameCount);
}

/** Each correction that the analysis spares is laid over it once more, as far as it showed before. */
export function withAnalysis(corrections: readonly Correction[], added: Correction, frameCount: number): Correction[] {
  const topmost = new Int32Array(frameCount).fill(-1);
  for (const [i, { from, f0 }] of corrections.entries()) topmost.fill(i, from, from + f0.length);
  const within = spanOfCorrection(added);
  const spared = corrections.flatMap((other, i) => {
    const shows = (frame: number) => frame >= within.from && frame < within.to && topmost[frame] === i;
    if (!isSpared(other, within, frameCount)) return [];
    return spansWhere(other.f0.length, (n) => shows(other.from + n)).map(({ from, to }) => ({
      ...other,
      from: other.from + from,
      f0: other.f0.slice(from, to),
      confidence: other.confidence.slice(from, to),
    }));
  });
  return [...withCorrection(corrections, added), ...spared];
}

/** Whether the frames under a correction are its own, as in a take that was opened from an export. */
export const hasNoOriginal = (original: Columns, { from, f0 }: Correction): boolean =>
  f0.every((hz, i) => hz === original.f0[from + i]);

/** A span's present frames with each pitch multiplied: by 2 or ½ for an octave, and by 0 to unvoice it. */
export function scaled({ f0, confidence }: Columns, { from, to }: Span, factor: number): Correction {
  return {
    kind: factor === 0 ? 'unvoiced' : 'octave',
    from,
    f0: f0.slice(from, to).map((hz) => factor * hz),
    confidence: confidence.slice(from, to).map((value) => (factor === 0 ? 0 : value)),
  };
}
