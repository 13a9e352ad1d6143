// The shape of a contour in four numbers: Tan and Karnjanadecha (2003), section 2.4.
import { sum } from './statistics.ts';

/** Equation 12 needs N > 3. */
export const MIN_FIT_POINTS = 5;

/** Φ₀ to Φ₃ of equation 12 at i/N. The paper's 6N³ in Φ₃ is a misprint: only 6N² makes them orthonormal. */
export function legendreBasis(i: number, n: number): number[] {
  const x = i / n;
  return [
    1,
    Math.sqrt((12 * n) / (n + 2)) * (x - 1 / 2),
    Math.sqrt((180 * n ** 3) / ((n - 1) * (n + 2) * (n + 3))) * (x ** 2 - x + (n - 1) / (6 * n)),
    Math.sqrt((2800 * n ** 5) / ((n - 1) * (n - 2) * (n + 2) * (n + 3) * (n + 4))) *
      (x ** 3 - 1.5 * x ** 2 + ((6 * n ** 2 - 3 * n + 2) / (10 * n ** 2)) * x - ((n - 1) * (n - 2)) / (20 * n ** 2)),
  ];
}

/** a₀ to a₃ of equation 13: the contour's height, slope, curvature and twist, in its own unit. */
export function legendreCoefficients(values: readonly number[]): number[] {
  checkLength(values);
  const sums = [0, 0, 0, 0];
  values.forEach((value, i) => {
    for (const [j, phi] of legendreBasis(i, values.length - 1).entries()) sums[j] += value * phi;
  });
  return sums.map((total) => total / values.length);
}

/** The contour of `length` points that the coefficients describe: equation 13. */
export const legendreCurve = (coefficients: readonly number[], length: number): number[] =>
  Array.from({ length }, (_, i) => sum(legendreBasis(i, length - 1).map((phi, j) => phi * coefficients[j])));

/** The least-squares c₀ + c₁x + c₂x² + c₃x³, with x from 0 to 1: equations 10 and 11. */
export function fitCubic(values: readonly number[]): number[] {
  checkLength(values);
  return leastSquares((i) => [0, 1, 2, 3].map((power) => (i / (values.length - 1)) ** power), values);
}

/** The weights w that minimise Σ (rowᵢ·w − valueᵢ)², from the normal equations by Gauss–Jordan elimination. */
function leastSquares(rowAt: (index: number) => number[], values: readonly number[]): number[] {
  const size = rowAt(0).length;
  const system = rowAt(0).map(() => new Array<number>(size + 1).fill(0));
  values.forEach((value, i) => {
    const row = rowAt(i);
    for (let j = 0; j < size; j++) {
      for (let k = 0; k < size; k++) system[j][k] += row[j] * row[k];
      system[j][size] += row[j] * value;
    }
  });
  // The matrix is positive definite, so it needs no pivoting.
  system.forEach((pivot, j) => {
    for (const equation of system) {
      const factor = equation === pivot ? 0 : equation[j] / pivot[j];
      for (let k = j; k <= size; k++) equation[k] -= factor * pivot[k];
    }
  });
  return system.map((equation, j) => equation[size] / equation[j]);
}

function checkLength({ length }: readonly number[]): void {
  if (length < MIN_FIT_POINTS) throw new RangeError(`A fit needs at least ${MIN_FIT_POINTS} points, not ${length}.`);
}
