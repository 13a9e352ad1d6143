// Milivojević, Prlinčević and Kostić, "Estimation the fundamental frequency of the speech signal using autocorrelation
// algorithm", section 3: a peak lies between samples, and interpolation finds where.
import { lagrangeOffset } from './peaks.ts';

export const INTERPOLATIONS = ['none', 'lagrange', 'keys'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** The paper's best α for its sine signal. */
export const PAPER_KEYS_ALPHA = -0.56;

/** Keys' one-parameter cubic convolution kernel. */
export function keysKernel(x: number, alpha: number): number {
  const d = Math.abs(x);
  if (d <= 1) return (alpha + 2) * d ** 3 - (alpha + 3) * d ** 2 + 1;
  return d < 2 ? alpha * (d ** 3 - 5 * d ** 2 + 8 * d - 4) : 0;
}

/** Finds peaks between samples. The result is a field, because a returned number may be allocated. */
export class PeakLocator {
  /** In samples, after `locate`. */
  position = Number.NaN;

  constructor(
    private readonly interpolation: Interpolation,
    private readonly alpha = PAPER_KEYS_ALPHA,
  ) {}

  /** `index` is a local maximum with two values on each side. Does not allocate. */
  locate(values: Float32Array, index: number): void {
    this.position = index;
    if (this.interpolation === 'keys') this.locateOnKeysCurve(values, index);
    else if (this.interpolation === 'lagrange') {
      this.position += lagrangeOffset(values[index - 1], values[index], values[index + 1]);
    }
  }

  /**
   * From the peak to its higher neighbour, the sum of four kernels is one cubic, y₀ + ct + bt² + at³, whose slope at a
   * sample is α × (previous − next). Its maximum is the root of c + 2bt + 3at² = 0 (steps 4 and 5).
   */
  private locateOnKeysCurve(values: Float32Array, index: number): void {
    const side = values[index + 1] >= values[index - 1] ? 1 : -1;
    const rise = values[index + side] - values[index];
    const c = this.alpha * (values[index - side] - values[index + side]);
    const endSlope = this.alpha * (values[index] - values[index + 2 * side]);
    const b = 3 * rise - 2 * c - endSlope;
    const a = c + endSlope - 2 * rise;
    const t = c / (Math.sqrt(b * b - 3 * a * c) - b);
    if (t > 0 && t < 1) this.position += side * t;
  }
}
