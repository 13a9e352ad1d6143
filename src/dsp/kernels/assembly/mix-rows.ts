function storePair(at: usize, even: v128, odd: v128, floor: v128): void {
  const both = i16x8.narrow_i32x4_s(i32x4.shr_s(even, 12), i32x4.shr_s(odd, 12));
  v128.store(at, i16x8.max_s(i16x8.shuffle(both, both, 0, 4, 1, 5, 2, 6, 3, 7), floor));
}

/** Four channels by eight positions at a time: eight sums, which with their operands just fit x86's registers. */
export function mixRows(
  input: usize,
  rows: usize,
  rowCount: i32,
  weights: usize,
  biases: usize,
  channels: i32,
  positions: i32,
  floor: i32,
  out: usize,
  outStride: i32,
): void {
  const rowsEnd = rows + <usize>(rowCount << 2);
  const strideBytes = <usize>(outStride << 1);
  for (let channel = 0; channel < channels; channel += 4) {
    const bias = biases + <usize>(channel << 2);
    for (let position = 0; position < positions; position += 8) {
      const source = input + <usize>(position << 2);
      let low0 = v128.load32_splat(bias);
      let low1 = v128.load32_splat(bias, 4);
      let low2 = v128.load32_splat(bias, 8);
      let low3 = v128.load32_splat(bias, 12);
      let high0 = low0;
      let high1 = low1;
      let high2 = low2;
      let high3 = low3;
      let weight = weights + <usize>((channel * rowCount) << 2);
      let row = rows;
      do {
        const at = source + <usize>(load<i32>(row) << 1);
        const low = v128.load(at);
        const high = v128.load(at, 16);
        let pair = v128.load32_splat(weight);
        low0 = i32x4.add(low0, i32x4.dot_i16x8_s(low, pair));
        high0 = i32x4.add(high0, i32x4.dot_i16x8_s(high, pair));
        pair = v128.load32_splat(weight, 4);
        low1 = i32x4.add(low1, i32x4.dot_i16x8_s(low, pair));
        high1 = i32x4.add(high1, i32x4.dot_i16x8_s(high, pair));
        pair = v128.load32_splat(weight, 8);
        low2 = i32x4.add(low2, i32x4.dot_i16x8_s(low, pair));
        high2 = i32x4.add(high2, i32x4.dot_i16x8_s(high, pair));
        pair = v128.load32_splat(weight, 12);
        low3 = i32x4.add(low3, i32x4.dot_i16x8_s(low, pair));
        high3 = i32x4.add(high3, i32x4.dot_i16x8_s(high, pair));
        weight += 16;
        row += 4;
      } while (row < rowsEnd);
      const target = out + <usize>(channel >> 1) * strideBytes + <usize>(position << 2);
      const floors = i16x8.splat(<i16>floor);
      storePair(target, low0, low1, floors);
      storePair(target + 16, high0, high1, floors);
      storePair(target + strideBytes, low2, low3, floors);
      storePair(target + strideBytes + 16, high2, high3, floors);
    }
  }
}
