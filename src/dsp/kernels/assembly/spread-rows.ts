/** For each of eight positions, a bit for each row that is not zero there: 32 rows to a word, and up to four words. */
const MASKS: usize = 512;

function markRows(source: usize, rows: usize, rowCount: i32): void {
  const zeros = i32x4.splat(0);
  for (let first = 0; first < 128; first += 32) {
    let low = i32x4.splat(-1);
    let high = low;
    // A row beyond the last has no bit. Equality is −1, so the loop counts the zeros in binary.
    for (let row = min(first + 32, rowCount) - 1; row >= first; row--) {
      const at = source + <usize>(load<i32>(rows + <usize>(row << 2)) << 1);
      low = i32x4.sub(i32x4.add(low, low), i32x4.eq(v128.load(at), zeros));
      high = i32x4.sub(i32x4.add(high, high), i32x4.eq(v128.load(at, 16), zeros));
    }
    v128.store(MASKS + <usize>first, v128.not(low));
    v128.store(MASKS + <usize>first, v128.not(high), 16);
  }
}

/** Two rows of output from one vector of sums, and two from the other if `both`. */
function storeEight(at: usize, strideBytes: usize, low: v128, high: v128, floors: v128, both: bool): void {
  const pairs = i16x8.max_s(i16x8.narrow_i32x4_s(i32x4.shr_s(low, 12), i32x4.shr_s(high, 12)), floors);
  v128.store32_lane(at, pairs, 0);
  v128.store32_lane(at + strideBytes, pairs, 1);
  if (!both) return;
  v128.store32_lane(at + 2 * strideBytes, pairs, 2);
  v128.store32_lane(at + 3 * strideBytes, pairs, 3);
}

/** One position at a time, with its 32 sums in eight registers. */
export function spreadRows(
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
  const strideBytes = <usize>(outStride << 1);
  for (let position = 0; position < positions; position++) {
    const source = input + <usize>(position << 2);
    if ((position & 7) === 0) markRows(source, rows, rowCount);
    let sum0 = v128.load(biases);
    let sum1 = v128.load(biases, 16);
    let sum2 = v128.load(biases, 32);
    let sum3 = v128.load(biases, 48);
    let sum4 = v128.load(biases, 64);
    let sum5 = v128.load(biases, 80);
    let sum6 = v128.load(biases, 96);
    let sum7 = v128.load(biases, 112);
    for (let first = 0; first < rowCount; first += 64) {
      const words = MASKS + <usize>(((position & 7) << 2) + first);
      const places = rows + <usize>(first << 2);
      const table = weights + <usize>(first << 7);
      for (let bits = <u64>load<u32>(words) | ((<u64>load<u32>(words, 32)) << 32); bits; bits &= bits - 1) {
        const row = <usize>ctz(bits);
        const pair = v128.load32_splat(source + <usize>(load<i32>(places + (row << 2)) << 1));
        const at = table + (row << 7);
        // The branch also stops V8 from loading all eight vectors at once, which would spill a sum.
        if (channels > 16) {
          sum4 = i32x4.add(sum4, i32x4.dot_i16x8_s(pair, v128.load(at, 64)));
          sum5 = i32x4.add(sum5, i32x4.dot_i16x8_s(pair, v128.load(at, 80)));
          sum6 = i32x4.add(sum6, i32x4.dot_i16x8_s(pair, v128.load(at, 96)));
          sum7 = i32x4.add(sum7, i32x4.dot_i16x8_s(pair, v128.load(at, 112)));
        }
        sum0 = i32x4.add(sum0, i32x4.dot_i16x8_s(pair, v128.load(at)));
        sum1 = i32x4.add(sum1, i32x4.dot_i16x8_s(pair, v128.load(at, 16)));
        sum2 = i32x4.add(sum2, i32x4.dot_i16x8_s(pair, v128.load(at, 32)));
        sum3 = i32x4.add(sum3, i32x4.dot_i16x8_s(pair, v128.load(at, 48)));
      }
    }
    const target = out + <usize>(position << 2);
    const floors = i16x8.splat(<i16>floor);
    storeEight(target, strideBytes, sum0, sum1, floors, channels > 4);
    if (channels > 8) storeEight(target + 4 * strideBytes, strideBytes, sum2, sum3, floors, channels > 12);
    if (channels > 16) storeEight(target + 8 * strideBytes, strideBytes, sum4, sum5, floors, channels > 20);
    if (channels > 24) storeEight(target + 12 * strideBytes, strideBytes, sum6, sum7, floors, channels > 28);
  }
}
