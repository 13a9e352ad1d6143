/** Eight outputs at a time, of which there must be at least eight. The last eight may overlap those before. */
export function applyTaps(input: usize, taps: usize, tapCount: i32, out: usize, length: i32): void {
  const tapsEnd = taps + <usize>(tapCount << 2);
  for (let n = 0; n < length; n += 8) {
    const offset = <usize>(min(n, length - 8) << 2);
    let low = f32x4.splat(0);
    let high = f32x4.splat(0);
    for (let at = taps, source = input + offset; at < tapsEnd; at += 4, source += 4) {
      const tap = v128.load32_splat(at);
      low = f32x4.add(low, f32x4.mul(tap, v128.load(source)));
      high = f32x4.add(high, f32x4.mul(tap, v128.load(source, 16)));
    }
    v128.store(out + offset, low);
    v128.store(out + offset, high, 16);
  }
}
