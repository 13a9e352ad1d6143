function finish(
  product: v128,
  distance: v128,
  energy: v128,
  laterEnergy: v128,
  acf: usize,
  closeness: usize,
  eta: usize,
  growth: usize,
): void {
  const both = f32x4.add(energy, laterEnergy);
  const amdf = f32x4.div(distance, f32x4.sqrt(f32x4.mul(f32x4.splat(64), both)));
  const likeness = f32x4.div(product, f32x4.mul(f32x4.sqrt(energy), f32x4.sqrt(laterEnergy)));
  v128.store(acf, likeness);
  v128.store(closeness, f32x4.sub(f32x4.splat(1), amdf));
  v128.store(eta, f32x4.div(likeness, f32x4.add(f32x4.add(amdf, f32x4.splat(0.02)), f32x4.abs(likeness))));
  v128.store(growth, f32x4.div(f32x4.sub(laterEnergy, energy), both));
}

/** Eight lags at a time, four to a vector. */
export function compareCycles(
  x: usize,
  centre: i32,
  end: i32,
  lags: i32,
  acf: usize,
  closeness: usize,
  eta: usize,
  growth: usize,
): void {
  for (let lag = 0; lag < lags; lag += 8) {
    const stride = min(3, 1 + (lag >> 7));
    const span = (stride << 7) + lag + 8;
    const start = x + <usize>(min(centre - (span >> 1), end - span) << 2);
    const stop = start + <usize>(stride << 9);
    const step = <usize>(stride << 2);
    const low = <usize>(lag << 2);
    const high = low + 16;
    let productLow = f32x4.splat(0);
    let productHigh = productLow;
    let distanceLow = productLow;
    let distanceHigh = productLow;
    let energy = f32x4.splat(1e-20);
    let energyLow = energy;
    let energyHigh = energy;
    for (let at = start; at < stop; at += step) {
      const sample = v128.load32_splat(at);
      const first = v128.load(at + low);
      const second = v128.load(at + high);
      productLow = f32x4.add(productLow, f32x4.mul(sample, first));
      productHigh = f32x4.add(productHigh, f32x4.mul(sample, second));
      distanceLow = f32x4.add(distanceLow, f32x4.abs(f32x4.sub(sample, first)));
      distanceHigh = f32x4.add(distanceHigh, f32x4.abs(f32x4.sub(sample, second)));
      energy = f32x4.add(energy, f32x4.mul(sample, sample));
      energyLow = f32x4.add(energyLow, f32x4.mul(first, first));
      energyHigh = f32x4.add(energyHigh, f32x4.mul(second, second));
    }
    finish(productLow, distanceLow, energy, energyLow, acf + low, closeness + low, eta + low, growth + low);
    finish(productHigh, distanceHigh, energy, energyHigh, acf + high, closeness + high, eta + high, growth + high);
  }
}
