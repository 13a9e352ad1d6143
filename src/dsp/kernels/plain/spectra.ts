// Work on whole spectra. Output lengths are multiples of 4. Fractional arguments come in small arrays, because engines
// allocate for a fraction that is passed to a call. Nothing here allocates.

/**
 * Takes the transform of one real frame plus i times another apart, and writes √(2|X|) of each: a root compresses much
 * as a logarithm does, at a fraction of the cost.
 */
export function splitRoots(real: Float32Array, imag: Float32Array, first: Float32Array, second: Float32Array): void {
  for (let bin = 0; bin < first.length; bin++) {
    const mirror = bin === 0 ? 0 : real.length - bin;
    first[bin] = Math.sqrt(Math.sqrt((real[bin] + real[mirror]) ** 2 + (imag[bin] - imag[mirror]) ** 2));
    second[bin] = Math.sqrt(Math.sqrt((imag[bin] + imag[mirror]) ** 2 + (real[bin] - real[mirror]) ** 2));
  }
}

/** out = x(start…) · window. */
export function multiply(x: Float32Array, start: number, window: Float32Array, out: Float32Array): void {
  for (let n = 0; n < window.length; n++) out[n] = x[start + n] * window[n];
}

/** Writes the largest of `values`, none of which is negative, to `out[0]`. */
export function largest(values: Float32Array, out: Float32Array): void {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  out[0] = most;
}

/**
 * Moves `background` towards `values`. `terms` is [fall, rise, steepest, floor]: it goes `fall` of the way down or
 * `rise` of the way up, and counts a rise as at most `steepest` times its own height plus `floor`.
 */
export function followBackground(values: Float32Array, terms: Float32Array, background: Float32Array): void {
  for (let i = 0; i < background.length; i++) {
    const step = values[i] - background[i];
    background[i] += step < 0 ? terms[0] * step : terms[1] * Math.min(step, terms[2] * (background[i] + terms[3]));
  }
}

/** a / (b + floor), where `terms` begins with the floor. */
export function divide(a: Float32Array, b: Float32Array, terms: Float32Array, out: Float32Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i] / (b[i] + terms[0]);
}

/** The ratio of a to b, squashed: gain · (a − b) / (a + b + 2 floor) + offset. `terms` is [floor, gain, offset]. */
export function contrast(a: Float32Array, b: Float32Array, terms: Float32Array, out: Float32Array): void {
  for (let i = 0; i < out.length; i++) out[i] = (terms[1] * (a[i] - b[i])) / (a[i] + b[i] + 2 * terms[0]) + terms[2];
}

/**
 * Turns ratios r into the weights of one of four channels for `mixRows`. `terms` is [softness, threshold, unit]. Each
 * is emphasis · max(0, r² / (1 + softness · r) − threshold), over 1 more than their sum, so that a spectrum with next
 * to nothing in it is not scaled up. Overwrites `ratios`.
 */
export function weighBins(
  ratios: Float32Array,
  emphasis: Float32Array,
  terms: Float32Array,
  channel: number,
  weights: Int16Array,
): void {
  let total = 1;
  for (let bin = 0; bin < ratios.length; bin++) {
    ratios[bin] = emphasis[bin] * Math.max(0, ratios[bin] ** 2 / (1 + terms[0] * ratios[bin]) - terms[1]);
    total += ratios[bin];
  }
  for (let bin = 0; bin < ratios.length; bin++) {
    weights[(bin >> 1) * 8 + 2 * channel + (bin & 1)] = Math.round((terms[2] * ratios[bin]) / total);
  }
}

/**
 * Reads two curves at the same places, by linear interpolation, into a row for `mixRows`. Point p is
 * shares[2p] · curve[below[p]] + shares[2p + 1] · curve[below[p] + 1].
 */
export function project(
  first: Float32Array,
  second: Float32Array,
  below: Int32Array,
  shares: Float32Array,
  out: Int16Array,
): void {
  for (let point = 0; point < below.length; point++) {
    const at = below[point];
    out[2 * point] = Math.round(shares[2 * point] * first[at] + shares[2 * point + 1] * first[at + 1]);
    out[2 * point + 1] = Math.round(shares[2 * point] * second[at] + shares[2 * point + 1] * second[at + 1]);
  }
}
