/** A weight of 1 is stored as 2¹². */
export const WEIGHT_BITS = 12;

const toShort = (sum: number, floor: number): number => Math.max(floor, Math.min(32767, sum >> WEIGHT_BITS));

/** The weights of a row are padded to this many channels. */
export const SPREAD_CHANNELS = 32;

const sums = new Int32Array(SPREAD_CHANNELS);

/**
 * A layer whose weights all positions share. Each pair of inputs is spread over all the output channels, since after a
 * ReLU most pairs are zero, and cost nothing. `weights` is laid out [row][`SPREAD_CHANNELS`][2], `biases` is padded
 * likewise, `channels` is a multiple of 4, and there are at most 128 rows. Does not allocate.
 */
export function spreadRows(
  input: Int16Array,
  rows: Int32Array,
  weights: Int16Array,
  biases: Int32Array,
  channels: number,
  positions: number,
  floor: number,
  out: Int16Array,
  outStride: number,
): void {
  for (let position = 0; position < 2 * positions; position += 2) {
    for (let channel = 0; channel < channels; channel++) sums[channel] = biases[channel];
    for (let row = 0; row < rows.length; row++) {
      const first = input[rows[row] + position];
      const second = input[rows[row] + position + 1];
      if (first === 0 && second === 0) continue;
      for (let channel = 0, at = 2 * SPREAD_CHANNELS * row; channel < channels; channel++, at += 2)
        sums[channel] += (Math.imul(first, weights[at]) + Math.imul(second, weights[at + 1])) | 0;
    }
    for (let channel = 0; channel < channels; channel++)
      out[(channel >> 1) * outStride + position + (channel & 1)] = toShort(sums[channel], floor);
  }
}
