import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { keysKernel, PeakLocator } from '../../../src/dsp/interpolation.ts';
import { makeWindow, windowTaper } from '../../../src/dsp/windows.ts';

function locate(values, interpolation, alpha?) {
  const locator = new PeakLocator(interpolation, alpha);
  locator.locate(Float32Array.from(values), 2);
  return locator.position;
}

describe('PeakLocator', () => {
  const parabola = [0, 1, 2, 3, 4].map((x) => -((x - 2.25) ** 2));

  test('finds the vertex of a parabola, which Keys with α = −0.5 reproduces', () => {
    expect(locate(parabola, 'none')).toBe(2);
    expect(locate(parabola, 'lagrange')).toBe(2.25);
    expect(locate(parabola, 'keys', -0.5)).toBeCloseTo(2.25, 9);
    expect(locate([1, 1, 1, 1, 1], 'keys')).toBe(2);
  });

  test('finds the top of the curve that the Keys kernel draws', async () => {
    const low = fc.integer({ min: 0, max: 99 });
    const property = fc.property(low, low, low, low, fc.integer({ min: -100, max: -10 }), (a, b, c, d, percent) => {
      const values = [a, b, 100, c, d];
      const curve = (x) => values.reduce((sum, value, i) => sum + value * keysKernel(x - i, percent / 100), 0);
      const top = curve(locate(values, 'keys', percent / 100));
      for (let t = 0; t <= 1; t += 0.02) expect(curve(c >= b ? 2 + t : 2 - t)).toBeLessThanOrEqual(top + 1e-6);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('windows', () => {
  test.each([
    ['hamming', 0.08, 0.54],
    ['hann', 0, 0.5],
    ['blackman', 0, 0.34],
    ['rectangular', 1, 1],
    ['kaiser', 0.01487, 0.48296],
    ['triangular', 0, 0.5],
  ])('%s has the right edge and shoulder', (name, edge, shoulder) => {
    const expected = [edge, shoulder, 1, shoulder, edge].map((value) => expect.closeTo(value, 4));
    expect([...makeWindow(name, 5)]).toEqual(expected);
  });

  test('a rectangular window tapers the ACF in a straight line', () => {
    expect([...windowTaper(makeWindow('rectangular', 4), 5)]).toEqual([1, 0.75, 0.5, 0.25, 0]);
  });
});
