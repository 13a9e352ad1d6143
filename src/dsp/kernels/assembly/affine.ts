export function affine(input: usize, weights: usize, weightCount: i32, biases: usize, out: usize, outputs: i32): void {
  const rowBytes = <usize>(outputs << 2);
  const end = weights + <usize>(weightCount << 2);
  for (let column: usize = 0; column < rowBytes; column += 32) {
    let low = v128.load(biases + column);
    let high = v128.load(biases + column, 16);
    for (let at = weights + column, source = input; at < end; at += rowBytes, source += 4) {
      const value = v128.load32_splat(source);
      low = f32x4.add(low, f32x4.mul(value, v128.load(at)));
      high = f32x4.add(high, f32x4.mul(value, v128.load(at, 16)));
    }
    v128.store(out + column, low);
    v128.store(out + column, high, 16);
  }
}
