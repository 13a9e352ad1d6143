/**
 * The autocorrelation φ(τ) and the average magnitude difference ψ(τ) of the first `length` samples of `x`:
 * Shimamura and Kobayashi (2001), equations 1 and 6. The paper leaves x(n + τ) past the frame's end open; here it is 0.
 * The means are over every `stride`-th n, which in the paper is 1.
 *
 * For the SIMD form, `acf.length` is a multiple of 8 and the frame is followed by 8 zeros. Does not allocate.
 */
export function correlate(
  x: Float32Array,
  length: number,
  stride: number,
  acf: Float32Array,
  amdf: Float32Array,
): void {
  const terms = Math.ceil(length / stride);
  for (let lag = 0; lag < acf.length; lag++) {
    let product = 0;
    let distance = 0;
    for (let n = 0; n < length; n += stride) {
      const later = n + lag < length ? x[n + lag] : 0;
      product += x[n] * later;
      distance += Math.abs(x[n] - later);
    }
    acf[lag] = product / terms;
    amdf[lag] = distance / terms;
  }
}
