export const DELAY_TAPS = 8;

/**
 * Writes Σ (x(start + n) − y(n))² over `count` samples (a multiple of 4) to `out[0]`, where y is x from `laterStart` on
 * through the eight `taps` that begin at `firstTap`: a copy shifted by a fraction of a sample. Does not allocate.
 */
export function mismatch(
  x: Float32Array,
  start: number,
  laterStart: number,
  count: number,
  taps: Float32Array,
  firstTap: number,
  out: Float32Array,
): void {
  let sum = 0;
  for (let n = 0; n < count; n++) {
    let later = 0;
    for (let tap = 0; tap < DELAY_TAPS; tap++) later += taps[firstTap + tap] * x[laterStart + n + tap];
    sum += (x[start + n] - later) ** 2;
  }
  out[0] = sum;
}
