import { FrameColumns } from './frame-list.ts';
import { quantile } from './statistics.ts';

/** To each side. */
const AROUND_FRAMES = 100;
/** Where a recording has no singing, its surest passage must not pass for some. */
const LEAST_USUAL_CONFIDENCE = 0.5;

/**
 * People sing in passages, and instruments pass for a voice only now and then. So a frame keeps its pitch if its
 * confidence, plus that of the seconds around it as a share of this recording's sung passages, reaches 1.
 */
export function keepSungPassages({ f0, confidence, length }: FrameColumns): FrameColumns {
  const sums = new Float64Array(length + 1);
  for (let i = 0; i < length; i++) sums[i + 1] = sums[i] + confidence[i];
  const around = new Float64Array(length).map((_, i) => {
    const [from, to] = [Math.max(0, i - AROUND_FRAMES), Math.min(length, i + AROUND_FRAMES + 1)];
    return (sums[to] - sums[from]) / (to - from);
  });
  const usual = Math.max(LEAST_USUAL_CONFIDENCE, quantile(around, 0.9));
  return new FrameColumns(
    around.map((mean, i) => (confidence[i] + mean / usual >= 1 ? f0[i] : 0)),
    confidence,
  );
}
