/** The index of the highest local maximum from `first` to `last`, or −1 if there is none. Does not allocate. */
export function highestPeak(values: Float32Array, first: number, last: number): number {
  let best = -1;
  let height = Number.NEGATIVE_INFINITY;
  for (let i = first; i <= last; i++) {
    const value = values[i];
    if (value > height && value > values[i - 1] && value >= values[i + 1]) {
      best = i;
      height = value;
    }
  }
  return best;
}

/** Where the parabola through three equally spaced values has its vertex, in samples from the middle one. */
export function lagrangeOffset(before: number, middle: number, after: number): number {
  const curvature = before - 2 * middle + after;
  return curvature === 0 ? 0 : (0.5 * (before - after)) / curvature;
}

/** The local maximum reached by walking uphill from `index`, or −1 if the walk leaves `first`…`last`. */
export function climbToPeak(values: Float32Array, index: number, first: number, last: number): number {
  const step = values[index + 1] > values[index] ? 1 : -1;
  for (let at = index; at >= first && at <= last; at += step) {
    if (values[at + step] <= values[at]) return at;
  }
  return -1;
}
