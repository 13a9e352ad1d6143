/**
 * Writes `count` samples of a polyphase filter's output. `plan` holds a pair for each: where it starts in `input`,
 * and which row of `filters` it uses. A row has `taps` coefficients, a multiple of 8. Does not allocate.
 */
export function resample(
  input: Float32Array,
  filters: Float32Array,
  taps: number,
  plan: Int32Array,
  count: number,
  out: Float32Array,
): void {
  for (let i = 0; i < count; i++) {
    const start = plan[2 * i];
    const row = plan[2 * i + 1] * taps;
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) sum += input[start + tap] * filters[row + tap];
    out[i] = sum;
  }
}
