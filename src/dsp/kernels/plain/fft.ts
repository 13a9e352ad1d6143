/**
 * The discrete Fourier transform by radix-2 decimation in frequency. `real` and `imag` are overwritten.
 *
 * For a stage that pairs samples `span` apart, `cosines` and `sines` hold e^(−iπn/span) at index `span + n`.
 * `order` is the bit-reversal permutation. Does not allocate.
 */
export function fft(
  real: Float32Array,
  imag: Float32Array,
  cosines: Float32Array,
  sines: Float32Array,
  order: Int32Array,
  outReal: Float32Array,
  outImag: Float32Array,
): void {
  const size = real.length;
  for (let span = size >> 1; span >= 1; span >>= 1) {
    for (let start = 0; start < size; start += 2 * span) {
      for (let n = 0; n < span; n++) {
        const a = start + n;
        const b = a + span;
        const differenceReal = real[a] - real[b];
        const differenceImag = imag[a] - imag[b];
        real[a] += real[b];
        imag[a] += imag[b];
        real[b] = differenceReal * cosines[span + n] - differenceImag * sines[span + n];
        imag[b] = differenceReal * sines[span + n] + differenceImag * cosines[span + n];
      }
    }
  }
  for (let i = 0; i < size; i++) {
    outReal[order[i]] = real[i];
    outImag[order[i]] = imag[i];
  }
}
