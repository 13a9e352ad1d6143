function finish(product: v128, distance: v128, energy: v128, later: v128, pairs: i32, acf: usize, amdf: usize): void {
  v128.store(acf, f32x4.div(product, f32x4.mul(f32x4.sqrt(energy), f32x4.sqrt(later))));
  v128.store(amdf, f32x4.div(distance, f32x4.sqrt(f32x4.mul(f32x4.splat(0.5 * <f32>pairs), f32x4.add(energy, later)))));
}

/** Eight lags at a time, four to a vector. */
export function compareCycles(
  x: usize,
  length: i32,
  centre: i32,
  firstLag: i32,
  lags: i32,
  acf: usize,
  amdf: usize,
): void {
  for (let lag = firstLag; lag < firstLag + lags; lag += 8, acf += 32, amdf += 32) {
    const pairs = min(96, lag + 32);
    const span = pairs + lag + 8;
    const start = x + <usize>(min(centre - (span >> 1), length - span) << 2);
    const stop = start + <usize>(pairs << 2);
    const lagBytes = <usize>(lag << 2);
    let productLow = f32x4.splat(0);
    let productHigh = productLow;
    let distanceLow = productLow;
    let distanceHigh = productLow;
    let energy = f32x4.splat(1e-20);
    let energyLow = energy;
    let energyHigh = energy;
    for (let at = start; at < stop; at += 4) {
      const sample = v128.load32_splat(at);
      const first = v128.load(at + lagBytes);
      const second = v128.load(at + lagBytes, 16);
      productLow = f32x4.add(productLow, f32x4.mul(sample, first));
      productHigh = f32x4.add(productHigh, f32x4.mul(sample, second));
      distanceLow = f32x4.add(distanceLow, f32x4.abs(f32x4.sub(sample, first)));
      distanceHigh = f32x4.add(distanceHigh, f32x4.abs(f32x4.sub(sample, second)));
      energy = f32x4.add(energy, f32x4.mul(sample, sample));
      energyLow = f32x4.add(energyLow, f32x4.mul(first, first));
      energyHigh = f32x4.add(energyHigh, f32x4.mul(second, second));
    }
    finish(productLow, distanceLow, energy, energyLow, pairs, acf, amdf);
    finish(productHigh, distanceHigh, energy, energyHigh, pairs, acf + 16, amdf + 16);
  }
}
