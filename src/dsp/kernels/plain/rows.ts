// Summaries of a network's activations, which are rows of two interleaved channels. Neither allocates.

/** Each channel's maximum over `positions`, a multiple of 4. */
export function poolRows(
  input: Int16Array,
  rowCount: number,
  positions: number,
  stride: number,
  out: Float32Array,
): void {
  for (let channel = 0; channel < 2 * rowCount; channel++) {
    const start = (channel >> 1) * stride + (channel & 1);
    let most = input[start];
    for (let position = 1; position < positions; position++) most = Math.max(most, input[start + 2 * position]);
    out[channel] = most;
  }
}

/** Keeps the running means out of the subnormal range, where arithmetic is slow. It rounds away in `out`. */
const TRICKLE = 2 ** -10;

/** Moves `means` (a multiple of 4 long) a `frames`-th of the way to `input`, and copies them to `out`. */
export function followRows(input: Int16Array, frames: number, means: Float32Array, out: Int16Array): void {
  for (let i = 0; i < means.length; i++) {
    means[i] += (input[i] + TRICKLE - means[i]) / frames;
    out[i] = Math.round(means[i]);
  }
}
