// Tan and Karnjanadecha, "Pitch detection algorithm: autocorrelation method and AMDF" (2003), sections 2.3 and 4.4.
// Both steps work on one pitch in Hz for each frame, with 0 for unvoiced. Neither allocates.

/** The paper's median has five points: the frame and this many on each side. */
export const MEDIAN_REACH_FRAMES = 2;
/** The paper leaves its threshold open. No voice moves by this ratio, five semitones, in 10 ms. */
const JUMP_RATIO = 4 / 3;
/** A pitch that is held for longer after a jump is a real leap. */
export const LONGEST_ERROR_FRAMES = 6;
/** The mean is taken over this many frames on each side of a jump, so that it follows a melody. */
const MEAN_REACH_FRAMES = 20;

/** The running median. Unvoiced frames take part, so it also fills one- and two-frame gaps and drops such blips. */
export function medianFilter(hz: Float64Array, out: Float64Array): void {
  for (let i = 0; i < hz.length; i++) {
    const reach = Math.min(MEDIAN_REACH_FRAMES, i, hz.length - 1 - i);
    for (let candidate = i - reach; candidate <= i + reach; candidate++) {
      let below = 0;
      let above = 0;
      for (let other = i - reach; other <= i + reach; other++) {
        if (hz[other] < hz[candidate]) below++;
        else if (hz[other] > hz[candidate]) above++;
      }
      if (below <= reach && above <= reach) out[i] = hz[candidate];
    }
  }
}

const isJump = (hz: Float64Array, i: number): boolean =>
  hz[i] > JUMP_RATIO * hz[i - 1] || hz[i - 1] > JUMP_RATIO * hz[i];

/**
 * At a jump between two voiced frames, the side farther from the mean is the error. If it is short, it is scaled to
 * meet the other side, which keeps its shape. Works in place.
 */
export function repairJumps(hz: Float64Array): void {
  for (let i = 1; i < hz.length; i++) {
    if (!(hz[i - 1] > 0 && hz[i] > 0 && isJump(hz, i))) continue;
    const laterIsWrong = laterSideIsFarther(hz, i);
    const first = laterIsWrong ? i : i - 1;
    const step = laterIsWrong ? 1 : -1;
    let count = 1;
    for (let at = first + step; at >= 0 && at < hz.length && count <= LONGEST_ERROR_FRAMES; at += step) {
      if (!(hz[at] > 0) || isJump(hz, laterIsWrong ? at : at + 1)) break;
      count++;
    }
    if (count > LONGEST_ERROR_FRAMES) continue;
    const ratio = hz[first - step] / hz[first];
    for (let n = 0; n < count; n++) hz[first + n * step] *= ratio;
  }
}

function laterSideIsFarther(hz: Float64Array, jump: number): boolean {
  let first = jump;
  let end = jump;
  while (first > 0 && jump - first < MEAN_REACH_FRAMES && hz[first - 1] > 0) first--;
  while (end < hz.length && end - jump < MEAN_REACH_FRAMES && hz[end] > 0) end++;
  let mean = 0;
  for (let i = first; i < end; i++) mean += Math.log(hz[i]) / (end - first);
  return Math.abs(Math.log(hz[jump]) - mean) > Math.abs(Math.log(hz[jump - 1]) - mean);
}
