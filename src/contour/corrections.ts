// Changes to a contour, kept beside it so that the original is never lost.
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { AnalysisOptions } from '../tracker/options.ts';
import type { Interval, Span } from './contour.ts';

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

/** A span's present frames with each pitch multiplied: by 2 or ½ for an octave, and by 0 to unvoice it. */
export function scaled({ f0, confidence }: Columns, { from, to }: Span, factor: number): Correction {
  return {
    kind: factor === 0 ? 'unvoiced' : 'octave',
    from,
    f0: f0.slice(from, to).map((hz) => factor * hz),
    confidence: confidence.slice(from, to).map((value) => (factor === 0 ? 0 : value)),
  };
}
