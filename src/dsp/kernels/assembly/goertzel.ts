/** Eight frequencies at a time, so that one vector's arithmetic fills the other's latency. */
export function goertzel(x: usize, length: i32, doubledCosines: usize, out: usize): void {
  const end = x + <usize>(length << 2);
  for (let first: usize = 0; first < 64; first += 32) {
    const lowFactor = v128.load(doubledCosines + first);
    const highFactor = v128.load(doubledCosines + first, 16);
    let lowLast = f32x4.splat(0);
    let highLast = lowLast;
    let lowBefore = lowLast;
    let highBefore = lowLast;
    for (let at = x; at < end; at += 4) {
      const sample = v128.load32_splat(at);
      const low = f32x4.add(f32x4.sub(sample, lowBefore), f32x4.mul(lowFactor, lowLast));
      const high = f32x4.add(f32x4.sub(sample, highBefore), f32x4.mul(highFactor, highLast));
      lowBefore = lowLast;
      highBefore = highLast;
      lowLast = low;
      highLast = high;
    }
    v128.store(out + first, lowLast);
    v128.store(out + first, highLast, 16);
    v128.store(out + first, lowBefore, 64);
    v128.store(out + first, highBefore, 80);
  }
}
