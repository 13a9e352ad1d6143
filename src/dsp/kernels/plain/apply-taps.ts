/** out(n) = Σ taps(i) input(n + i). `input` is longer than `out` by one less than the taps. Does not allocate. */
export function applyTaps(input: Float32Array, taps: Float32Array, out: Float32Array): void {
  for (let n = 0; n < out.length; n++) {
    let sum = 0;
    for (let i = 0; i < taps.length; i++) sum += taps[i] * input[n + i];
    out[n] = sum;
  }
}
