import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitCubic, legendreBasis, legendreCoefficients, legendreCurve } from '../../../src/contour/polynomial.ts';

const closeTo = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

test.each([4, 5, 30, 200])('the basis is orthonormal for N = %i', (n) => {
  const basis = Array.from({ length: n + 1 }, (_, i) => legendreBasis(i, n));
  for (let j = 0; j < 4; j++) {
    const products = [0, 1, 2, 3].map((k) => basis.reduce((sum, phi) => sum + phi[j] * phi[k], 0) / (n + 1));
    expect(products).toEqual(closeTo([0, 1, 2, 3].map((k) => (k === j ? 1 : 0))));
  }
});

test('a straight line has its mean, its standard deviation and nothing else', () => {
  expect(legendreCoefficients([1, 2, 3, 4, 5])).toEqual(closeTo([3, Math.SQRT2, 0, 0]));
});

test('a cubic is recovered exactly', () => {
  const values = [0, 0.25, 0.5, 0.75, 1].map((x) => 60 - 8 * x + 2 * x ** 2 + 5 * x ** 3);
  expect(fitCubic(values)).toEqual(closeTo([60, -8, 2, 5]));
});

test('the cubic and the Legendre series are the same curve', async () => {
  const contours = fc.array(fc.double({ min: 30, max: 90, noNaN: true }), { minLength: 5, maxLength: 80 });
  const property = fc.property(contours, (values) => {
    const cubic = fitCubic(values);
    const curve = values.map((_, i) =>
      cubic.reduce((sum, c, power) => sum + c * (i / (values.length - 1)) ** power, 0),
    );
    expect(legendreCurve(legendreCoefficients(values), values.length)).toEqual(closeTo(curve, 5));
  });
  await fc.assert(property, { seed: 1 });
});

test('four points are too few', () => {
  expect(() => legendreCoefficients([1, 2, 3, 4])).toThrow('at least 5 points, not 4');
});
