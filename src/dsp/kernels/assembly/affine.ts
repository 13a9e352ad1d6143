/** Sixteen outputs at a time, so that no sum waits for its last addition. */
export function affine(input: usize, weights: usize, weightCount: i32, biases: usize, out: usize, outputs: i32): void {
  const rowBytes = <usize>(outputs << 2);
  const end = weights + <usize>(weightCount << 2);
  for (let column: usize = 0; column < rowBytes; column += 64) {
    let sum0 = v128.load(biases + column);
    let sum1 = v128.load(biases + column, 16);
    let sum2 = v128.load(biases + column, 32);
    let sum3 = v128.load(biases + column, 48);
    for (let at = weights + column, source = input; at < end; at += rowBytes, source += 4) {
      const value = v128.load32_splat(source);
      sum0 = f32x4.add(sum0, f32x4.mul(value, v128.load(at)));
      sum1 = f32x4.add(sum1, f32x4.mul(value, v128.load(at, 16)));
      sum2 = f32x4.add(sum2, f32x4.mul(value, v128.load(at, 32)));
      sum3 = f32x4.add(sum3, f32x4.mul(value, v128.load(at, 48)));
    }
    v128.store(out + column, sum0);
    v128.store(out + column, sum1, 16);
    v128.store(out + column, sum2, 32);
    v128.store(out + column, sum3, 48);
  }
}
