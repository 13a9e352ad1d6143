/** Eight lags at a time, four to a vector, φ and ψ in one pass. */
export function correlate(x: usize, length: i32, stride: i32, lags: i32, acf: usize, amdf: usize): void {
  const scale = f32x4.splat(1 / <f32>((length + stride - 1) / stride));
  const strideBytes = <usize>(stride << 2);
  // Σ|x(n)| over the samples whose partners all lie past the frame's end, which the inner loop skips.
  let tail: f32 = 0;
  for (let lag = 0; lag < lags; lag += 8) {
    const overlap = max(length - lag, 0);
    const lagBytes = <usize>(lag << 2);
    const end = x + <usize>(overlap << 2);
    let productLow = f32x4.splat(0);
    let productHigh = f32x4.splat(0);
    let distanceLow = f32x4.splat(tail);
    let distanceHigh = f32x4.splat(tail);
    for (let at = x; at < end; at += strideBytes) {
      const sample = v128.load32_splat(at);
      const low = v128.load(at + lagBytes);
      const high = v128.load(at + lagBytes, 16);
      productLow = f32x4.add(productLow, f32x4.mul(sample, low));
      productHigh = f32x4.add(productHigh, f32x4.mul(sample, high));
      distanceLow = f32x4.add(distanceLow, f32x4.abs(f32x4.sub(sample, low)));
      distanceHigh = f32x4.add(distanceHigh, f32x4.abs(f32x4.sub(sample, high)));
    }
    v128.store(acf + lagBytes, f32x4.mul(productLow, scale));
    v128.store(acf + lagBytes, f32x4.mul(productHigh, scale), 16);
    v128.store(amdf + lagBytes, f32x4.mul(distanceLow, scale));
    v128.store(amdf + lagBytes, f32x4.mul(distanceHigh, scale), 16);
    for (let n = max(overlap - 8, 0); n < overlap; n++)
      if (n % stride === 0) tail += abs(load<f32>(x + <usize>(n << 2)));
  }
}
