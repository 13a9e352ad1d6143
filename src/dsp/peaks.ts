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
