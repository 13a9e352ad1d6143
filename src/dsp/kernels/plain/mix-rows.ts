/** A weight of 1 is stored as 2¹². */
export const WEIGHT_BITS = 12;

export const toShort = (sum: number, floor: number): number => Math.max(floor, Math.min(32767, sum >> WEIGHT_BITS));

/**
 * Each output channel is a weighted sum of rows of `input`, in 16-bit integers. For dense input, such as the combs'.
 *
 * A row is two channels interleaved over `positions` (a multiple of 8), because one SIMD instruction multiplies and
 * adds such a pair. `rows` says where each row starts. Output rows are `outStride` apart, and no value is under
 * `floor`. `weights` is laid out [channel / 4][row][channel % 4][2]. Does not allocate.
 */
export function mixRows(
  input: Int16Array,
  rows: Int32Array,
  weights: Int16Array,
  biases: Int32Array,
  positions: number,
  floor: number,
  out: Int16Array,
  outStride: number,
): void {
  const rowCount = rows.length;
  // Four channels at a time, so that each input is read once for all four.
  for (let channel = 0; channel < biases.length; channel += 4) {
    for (let position = 0; position < 2 * positions; position += 2) {
      let sum0 = biases[channel];
      let sum1 = biases[channel + 1];
      let sum2 = biases[channel + 2];
      let sum3 = biases[channel + 3];
      for (let row = 0, at = 2 * channel * rowCount; row < rowCount; row++, at += 8) {
        const first = input[rows[row] + position];
        const second = input[rows[row] + position + 1];
        sum0 = (sum0 + Math.imul(first, weights[at]) + Math.imul(second, weights[at + 1])) | 0;
        sum1 = (sum1 + Math.imul(first, weights[at + 2]) + Math.imul(second, weights[at + 3])) | 0;
        sum2 = (sum2 + Math.imul(first, weights[at + 4]) + Math.imul(second, weights[at + 5])) | 0;
        sum3 = (sum3 + Math.imul(first, weights[at + 6]) + Math.imul(second, weights[at + 7])) | 0;
      }
      const target = (channel >> 1) * outStride + position;
      out[target] = toShort(sum0, floor);
      out[target + 1] = toShort(sum1, floor);
      out[target + outStride] = toShort(sum2, floor);
      out[target + outStride + 1] = toShort(sum3, floor);
    }
  }
}
