/** A weight of 1 is stored as 2¹². */
export const WEIGHT_BITS = 12;

/**
 * One layer of a network, in 16-bit integers: each output channel is a weighted sum of rows of `input`.
 *
 * A row is two channels interleaved over `positions` (a multiple of 8), because one SIMD instruction multiplies and
 * adds such a pair. `rows` says where each row starts, so rows can be shifted views of the same values: that is all
 * a convolution is. Output rows are `outStride` apart. `weights` is laid out [channel / 4][row][channel % 4][2].
 * A `floor` of 0 is a ReLU. Does not allocate.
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
  for (let channel = 0; channel < biases.length; channel++) {
    const firstWeight = (channel >> 2) * rows.length * 8 + (channel & 3) * 2;
    const firstOut = (channel >> 1) * outStride + (channel & 1);
    for (let position = 0; position < positions; position++) {
      let sum = biases[channel];
      for (let row = 0, weight = firstWeight; row < rows.length; row++, weight += 8) {
        const at = rows[row] + 2 * position;
        sum = (sum + Math.imul(input[at], weights[weight]) + Math.imul(input[at + 1], weights[weight + 1])) | 0;
      }
      out[firstOut + 2 * position] = Math.max(floor, Math.min(32767, sum >> WEIGHT_BITS));
    }
  }
}
