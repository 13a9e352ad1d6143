import { centsBetween } from '../dsp/units.ts';

/** Seconds and Hz. An `f0` of 0 is unvoiced; in a reference, a negative one is uncertain and is not scored. */
export interface ContourPoint {
  time: number;
  f0: number;
}

/** The true and the estimated pitch of one instant, in Hz; 0 is unvoiced. */
export interface PitchPair {
  referenceHz: number;
  estimateHz: number;
}

/** A larger step between two frames is a jump, and no pitch between them was ever estimated. */
const SMOOTH_CENTS = 200;
/** How far an estimate reaches, in its own frame steps. Some tools leave unvoiced frames out. */
const REACH_STEPS = 0.75;
const USUAL_STEP_SECONDS = 0.01;

/**
 * Reads a contour at times that never go back: interpolated where it is smooth, else the nearer frame, and unvoiced
 * where there is no frame near.
 */
export function pitchReader(
  contour: readonly ContourPoint[],
  stepSeconds = medianStepSeconds(contour),
): (time: number) => number {
  const reachSeconds = REACH_STEPS * stepSeconds;
  let next = 0;
  return (time) => {
    while (next < contour.length && contour[next].time < time) next++;
    const before = contour[next - 1] ?? { time: Number.NEGATIVE_INFINITY, f0: 0 };
    const after = contour[next] ?? { time: Number.POSITIVE_INFINITY, f0: 0 };
    return pitchBetween(before, after, time, reachSeconds);
  };
}

/**
 * The estimate at each scored time of the reference. Both contours must be in order of time. An hour has 360,000
 * pairs, so each is made only while it is looked at.
 */
export function pairsOf(reference: readonly ContourPoint[], estimate: readonly ContourPoint[]): Iterable<PitchPair> {
  const pitchAt = pitchReader(estimate);
  const estimatesHz = new Float64Array(reference.length).map((_, i) => pitchAt(reference[i].time));
  return {
    *[Symbol.iterator]() {
      for (let i = 0; i < reference.length; i++)
        if (reference[i].f0 >= 0) yield { referenceHz: reference[i].f0, estimateHz: estimatesHz[i] };
    },
  };
}

export const alignContours = (reference: readonly ContourPoint[], estimate: readonly ContourPoint[]): PitchPair[] => [
  ...pairsOf(reference, estimate),
];

/** Keeps a reference with absurd times from filling the memory. */
const MAX_FILLED_POINTS = 2e6;

/**
 * A reference that lists only voiced frames, as a PitchTier does, is unvoiced wherever it has none. Those frames are
 * put back at its own step, for as far as the estimate reaches. Any other reference is returned as it is.
 */
export function withUnvoicedFrames(
  reference: readonly ContourPoint[],
  estimate: readonly ContourPoint[],
): readonly ContourPoint[] {
  if (reference.length === 0 || reference.some(({ f0 }) => f0 === 0)) return reference;
  const [first, last] = [reference[0].time, reference[reference.length - 1].time];
  const [start, end] = [Math.min(first, estimate[0]?.time ?? first), Math.max(last, estimate.at(-1)?.time ?? last)];
  const step = Math.max(medianStepSeconds(reference), (end - start) / MAX_FILLED_POINTS);
  const stepsIn = (seconds: number) => Math.floor(seconds / step + 1e-6);
  const unvoiced = (from: number, length: number) =>
    Array.from({ length }, (_, i) => ({ time: from + i * step, f0: 0 }));
  const before = stepsIn(first - start);
  return unvoiced(first - before * step, before).concat(
    reference.flatMap((point, i) => {
      const next = reference[i + 1];
      const missing = next ? Math.round((next.time - point.time) / step) - 1 : stepsIn(end - last);
      return missing > 0 ? [point, ...unvoiced(point.time + step, missing)] : point;
    }),
  );
}

function pitchBetween(before: ContourPoint, after: ContourPoint, time: number, reachSeconds: number): number {
  const nearer = time - before.time <= after.time - time ? before : after;
  if (Math.abs(nearer.time - time) > reachSeconds || nearer.f0 <= 0) return 0;
  const isSmooth = before.f0 > 0 && after.f0 > 0 && Math.abs(centsBetween(after.f0, before.f0)) < SMOOTH_CENTS;
  if (!isSmooth || nearer.time === time) return nearer.f0;
  return before.f0 * (after.f0 / before.f0) ** ((time - before.time) / (after.time - before.time));
}

export function medianStepSeconds(contour: readonly ContourPoint[]): number {
  const steps = new Float64Array(Math.max(0, contour.length - 1))
    .map((_, i) => contour[i + 1].time - contour[i].time)
    .sort();
  return steps[(steps.length - 1) >> 1] ?? USUAL_STEP_SECONDS;
}
