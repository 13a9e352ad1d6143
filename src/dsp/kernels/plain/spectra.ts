// Work on whole spectra. Output lengths are multiples of 4. Fractional arguments come in small arrays, because engines
// allocate for a fraction that is passed to a call. Nothing here allocates.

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
 * Turns ratios r into one of four interleaved lanes of `weights`. `terms` is [softness, threshold, unit]. Each
 * is emphasis · max(0, r² / (1 + softness · r) − threshold), over 1 more than their sum, so that a spectrum with next
 * to nothing in it is not scaled up. Overwrites `ratios`.
 */
export function weighBins(
  ratios: Float32Array,
  emphasis: Float32Array,
  terms: Float32Array,
  lane: number,
  weights: Float32Array,
): void {
  let total = 1;
  for (let bin = 0; bin < ratios.length; bin++) {
    ratios[bin] = emphasis[bin] * Math.max(0, ratios[bin] ** 2 / (1 + terms[0] * ratios[bin]) - terms[1]);
    total += ratios[bin];
  }
  for (let bin = 0; bin < ratios.length; bin++) weights[4 * bin + lane] = (terms[2] * ratios[bin]) / total;
}

/**
 * Reads two curves into pairs of `out`, for `spreadRows`. Each point has four numbers in `plan`: the index below it, the
 * first and the end of the indices that lie nearer to it than to any other point, and its place in `out`. It takes the
 * highest of those values and of the interpolated one, so that no peak falls between points.
 */
export function project(
  first: Float32Array,
  second: Float32Array,
  plan: Int32Array,
  fractions: Float32Array,
  unit: number,
  out: Int16Array,
): void {
  for (let side = 0; side < 2; side++) {
    const curve = side === 0 ? first : second;
    for (let point = 0, at = 0; point < fractions.length; point++, at += 4) {
      const below = plan[at];
      let most = curve[below] + fractions[point] * (curve[below + 1] - curve[below]);
      for (let index = plan[at + 1]; index < plan[at + 2]; index++) most = Math.max(most, curve[index]);
      out[plan[at + 3] + side] = Math.round(unit * most);
    }
  }
}

/** Sums `values` from each of `edges`, which are multiples of 4, to the next. */
export function sumBands(values: Float32Array, edges: Int32Array, out: Float32Array): void {
  for (let band = 0; band + 1 < edges.length; band++) {
    let sum = 0;
    for (let i = edges[band]; i < edges[band + 1]; i++) sum += values[i];
    out[band] = sum;
  }
}

export const BOX_REACH = 16;

/** The mean around each value. `values` has `BOX_REACH` more than `out` at each end. */
export function boxMeans(values: Float32Array, out: Float32Array): void {
  for (let i = 0; i < out.length; i++) {
    let sum = 0;
    for (let n = i; n <= i + 2 * BOX_REACH; n++) sum += values[n];
    out[i] = sum / (2 * BOX_REACH + 1);
  }
}
