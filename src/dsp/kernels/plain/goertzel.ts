export const GOERTZEL_FREQUENCIES = 16;

/**
 * Goertzel's recurrence s(n) = x(n) + 2cos(ω) s(n − 1) − s(n − 2) at 16 frequencies, given each 2cos(ω). Writes every
 * last s, then every last but one. The spectrum at ω is s(last) − e^(−iω) s(last but one), but for a phase that depends
 * on `length` alone. Does not allocate.
 */
export function goertzel(x: Float32Array, length: number, doubledCosines: Float32Array, out: Float32Array): void {
  for (let i = 0; i < GOERTZEL_FREQUENCIES; i++) {
    let last = 0;
    let beforeLast = 0;
    for (let n = 0; n < length; n++) {
      const next = x[n] - beforeLast + doubledCosines[i] * last;
      beforeLast = last;
      last = next;
    }
    out[i] = last;
    out[GOERTZEL_FREQUENCIES + i] = beforeLast;
  }
}
