/** State this small is set to 0: a decaying filter would otherwise sink into slow subnormal numbers. */
const NEGLIGIBLE = 1e-15;

/** A second-order filter by the bilinear transform; Butterworth at the default `q`. */
export class Biquad {
  private readonly b0: number;
  private readonly b1: number;
  private readonly a1: number;
  private readonly a2: number;
  private readonly state = new Float64Array(2);

  constructor(kind: 'low-pass' | 'high-pass', cutoffHz: number, rateHz: number, q = Math.SQRT1_2) {
    const warped = Math.tan((Math.PI * cutoffHz) / rateHz);
    const a0 = 1 + warped / q + warped ** 2;
    this.b0 = (kind === 'low-pass' ? warped ** 2 : 1) / a0;
    this.b1 = (2 * (kind === 'low-pass' ? warped ** 2 : -1)) / a0;
    this.a1 = (2 * (warped ** 2 - 1)) / a0;
    this.a2 = (1 - warped / q + warped ** 2) / a0;
  }

  /** Filters in place, carrying on from the previous call. Does not allocate. */
  process(samples: Float32Array): void {
    const { b0, b1, a1, a2, state } = this;
    let first = state[0];
    let second = state[1];
    for (let i = 0; i < samples.length; i++) {
      const x = samples[i];
      const y = b0 * x + first;
      first = b1 * x + second - a1 * y;
      second = b0 * x - a2 * y;
      samples[i] = y;
    }
    const settled = Math.abs(first) + Math.abs(second) < NEGLIGIBLE;
    state[0] = settled ? 0 : first;
    state[1] = settled ? 0 : second;
  }
}
