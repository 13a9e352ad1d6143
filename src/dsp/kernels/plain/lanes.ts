// Work on four signals at once, interleaved so that each takes one lane of a SIMD vector. Nothing here allocates.

export const LANES = 4;
/** A complex value is four real parts, then four imaginary ones. */
const COMPLEX = 2 * LANES;

/** One stretch of `x`, from `start` on, under four interleaved windows. */
export function windowLanes(x: Float32Array, start: number, windows: Float32Array, out: Float32Array): void {
  for (let at = 0; at < windows.length; at++) out[at] = x[start + (at >> 2)] * windows[at];
}

/**
 * The first bins of the Fourier transforms of four real signals, whose length N is 16, 64, 256 or 1024. Even and odd
 * samples are transformed as one complex signal of half the length, and then taken apart.
 *
 * `turns` holds the cosine and the sine of −2πn/N for each n, and `order` the bit reversal of N/2 indices, with the
 * first repeated at its end. `work` is as long as `signals`.
 */
export function transformLanes(
  signals: Float32Array,
  turns: Float32Array,
  order: Int32Array,
  work: Float32Array,
  out: Float32Array,
): void {
  const half = signals.length / COMPLEX;
  work.set(signals);
  for (let span = half >> 1; span >= 1; span >>= 1) {
    for (let n = 0; n < span; n++) {
      const cosine = turns[(2 * n * half) / span];
      const sine = turns[(2 * n * half) / span + 1];
      for (let first = n * COMPLEX; first < work.length; first += 2 * span * COMPLEX) {
        for (let a = first, b = a + span * COMPLEX; a < first + LANES; a++, b++) {
          const real = work[a] - work[b];
          const imag = work[a + LANES] - work[b + LANES];
          work[a] += work[b];
          work[a + LANES] += work[b + LANES];
          work[b] = real * cosine - imag * sine;
          work[b + LANES] = real * sine + imag * cosine;
        }
      }
    }
  }
  for (let bin = 0; bin < out.length / COMPLEX; bin++) {
    const cosine = turns[2 * bin];
    const sine = turns[2 * bin + 1];
    for (let lane = 0; lane < LANES; lane++) {
      const own = order[bin] * COMPLEX + lane;
      const mirror = order[half - bin] * COMPLEX + lane;
      const oddReal = work[own + LANES] + work[mirror + LANES];
      const oddImag = work[mirror] - work[own];
      out[bin * COMPLEX + lane] = 0.5 * (work[own] + work[mirror] + (oddReal * cosine - oddImag * sine));
      out[bin * COMPLEX + lane + LANES] =
        0.5 * (work[own + LANES] - work[mirror + LANES] + (oddReal * sine + oddImag * cosine));
    }
  }
}

/**
 * √|X| of the first three lanes, whose bins are a multiple of 4: a root compresses much as a logarithm does, at a
 * fraction of the cost.
 */
export function rootsOfLanes(bins: Float32Array, first: Float32Array, second: Float32Array, third: Float32Array): void {
  for (let bin = 0, at = 0; at < bins.length; bin++, at += COMPLEX) {
    first[bin] = Math.sqrt(Math.sqrt(bins[at] ** 2 + bins[at + LANES] ** 2));
    second[bin] = Math.sqrt(Math.sqrt(bins[at + 1] ** 2 + bins[at + 1 + LANES] ** 2));
    third[bin] = Math.sqrt(Math.sqrt(bins[at + 2] ** 2 + bins[at + 2 + LANES] ** 2));
  }
}

/**
 * Reads the real parts of `bins` between their points. Each result has three numbers in `plan`: its first bin, how many
 * of `taps` it takes (an even number), and its place in `out`. Two lanes go there, and two `stride` further on.
 */
export function sampleLanes(
  bins: Float32Array,
  plan: Int32Array,
  taps: Float32Array,
  out: Int16Array,
  stride: number,
): void {
  for (let at = 0, firstTap = 0; at < plan.length; firstTap += plan[at + 1], at += 3) {
    for (let lane = 0; lane < LANES; lane++) {
      let sum = 0;
      for (let tap = 0; tap < plan[at + 1]; tap++)
        sum += taps[firstTap + tap] * bins[(plan[at] + tap) * COMPLEX + lane];
      out[plan[at + 2] + (lane >> 1) * stride + (lane & 1)] = Math.round(sum);
    }
  }
}
