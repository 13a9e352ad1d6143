import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Fft } from '../../../src/dsp/fft.ts';
import { Workspace } from '../../../src/dsp/kernels/workspace.ts';
import { LaneFft } from '../../../src/dsp/lane-fft.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';

const RUNS = { seed: 1, numRuns: 25 };

function filled(array, random, size = 1) {
  for (let i = 0; i < array.length; i++) array[i] = size * (2 * random() - 1);
  return array;
}

/** Runs `compute` on both forms of the kernels, with the same random numbers. */
function expectAgreement(seed, tolerance, compute) {
  const [simd, plain] = [true, false].map((choice) => compute(new Workspace(choice), seededRandom(seed)));
  expect(plain.some((value) => value !== 0)).toBe(true);
  expect(Math.max(...plain.map((value, i) => Math.abs(value - simd[i])))).toBeLessThanOrEqual(tolerance);
}

it('uses SIMD unless told not to', () => {
  expect([new Workspace().usesSimd, new Workspace(false).usesSimd]).toEqual([true, false]);
});

describe.each([true, false])('with simd = %s', (simd) => {
  it('correlates 1, 2, −1, 3 as by hand', () => {
    const workspace = new Workspace(simd);
    const [x, acf, amdf] = [12, 8, 8].map((length) => workspace.floats(length));
    x.set([1, 2, -1, 3]);
    workspace.kernels.correlate(x, 4, 1, acf, amdf);
    expect([...acf]).toEqual([15, -3, 5, 3, 0, 0, 0, 0].map((sum) => sum / 4));
    expect([...amdf]).toEqual([0, 11, 7, 8, 7, 7, 7, 7].map((sum) => sum / 4));
    workspace.kernels.correlate(x, 4, 2, acf, amdf);
    expect([...acf]).toEqual([2, -1, -1, 3, 0, 0, 0, 0].map((sum) => sum / 2));
    expect([...amdf]).toEqual([0, 5, 3, 3, 2, 2, 2, 2].map((sum) => sum / 2));
  });

  it('transforms a delayed impulse into a turning phase', () => {
    const fft = new Fft(16, new Workspace(simd));
    fft.real[3] = 1;
    fft.transform();
    for (let k = 0; k < 16; k++) {
      expect(fft.outReal[k]).toBeCloseTo(Math.cos((2 * Math.PI * 3 * k) / 16), 6);
      expect(fft.outImag[k]).toBeCloseTo(-Math.sin((2 * Math.PI * 3 * k) / 16), 6);
    }
  });

  it('transforms four real signals, each in its lane', () => {
    const workspace = new Workspace(simd);
    const [fft, signals] = [new LaneFft(64, 32, workspace), workspace.floats(4 * 64)];
    const delays = [0, 3, 10, 63];
    for (const [lane, delay] of delays.entries()) signals[4 * delay + lane] = 1;
    fft.transform(signals);
    for (let k = 0; k < 32; k++) {
      for (const [lane, delay] of delays.entries()) {
        expect(fft.bins[8 * k + lane]).toBeCloseTo(Math.cos((2 * Math.PI * delay * k) / 64), 5);
        expect(fft.bins[8 * k + 4 + lane]).toBeCloseTo(-Math.sin((2 * Math.PI * delay * k) / 64), 5);
      }
    }
  });

  it('spreads a row with a bias, a floor and saturation', () => {
    const workspace = new Workspace(simd);
    const [input, weights, out] = [16, 64, 32].map((length) => workspace.shorts(length));
    const biases = workspace.ints(32);
    input.set([100, 10, 20000, 0]);
    weights.set([4096, 2048, -4096, 0, 8192, 0, 0, 0]);
    biases[3] = 7 * 4096;
    workspace.kernels.spreadRows(input, workspace.ints(1), weights, biases, 4, 8, 0, out, 16);
    expect([...out.subarray(0, 4), ...out.subarray(16, 20)]).toEqual([105, 0, 20000, 0, 200, 7, 32767, 7]);
  });
});

describe('the SIMD kernel equals its plain form', () => {
  it('correlate', async () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 2, max: 300 }), (seed, length) =>
      expectAgreement(seed, 1e-5, (workspace, random) => {
        const [x, acf, amdf] = [length + 8, 208, 208].map((size) => workspace.floats(size));
        filled(x.subarray(0, length), random);
        workspace.kernels.correlate(x, length, 1 + (seed % 4), acf, amdf);
        return [...acf, ...amdf];
      }),
    );
    await fc.assert(property, RUNS);
  });

  it('compareCycles', async () => {
    const property = fc.property(fc.nat(), (seed) =>
      expectAgreement(seed, 1e-4, (workspace, random) => {
        const curves = [64, 64].map((length) => workspace.floats(length));
        workspace.kernels.compareCycles(filled(workspace.floats(200), random), 136, 32, ...curves);
        return curves.flatMap((curve) => [...curve]);
      }),
    );
    await fc.assert(property, RUNS);
  });

  it('fft', async () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 2, max: 11 }), (seed, bits) =>
      expectAgreement(seed, 1e-4, (workspace, random) => {
        const fft = new Fft(2 ** bits, workspace);
        filled(fft.real, random);
        filled(fft.imag, random);
        fft.transform();
        return [...fft.outReal, ...fft.outImag];
      }),
    );
    await fc.assert(property, RUNS);
  });

  it('spreadRows, to the bit, with any share of zeros', async () => {
    const sizes = [fc.integer({ min: 1, max: 128 }), fc.integer({ min: 1, max: 8 })];
    const property = fc.property(fc.nat(), ...sizes, (seed, rowCount, quarters) =>
      expectAgreement(seed, 0, (workspace, random) => {
        const zeroShare = random();
        const input = filled(workspace.shorts(400), random, 20000);
        input.set(input.map((value) => (random() < zeroShare ? 0 : value)));
        const rows = workspace.ints(rowCount);
        rows.set(rows.map(() => 2 * Math.floor(150 * random())));
        const weights = filled(workspace.shorts(64 * rowCount), random, 8000);
        const [biases, out] = [filled(workspace.ints(32), random, 1e6), workspace.shorts(800)];
        workspace.kernels.spreadRows(input, rows, weights, biases, 4 * quarters, 24, -500, out, 50);
        return [...out];
      }),
    );
    await fc.assert(property, RUNS);
  });

  it.each([16, 256, 1024])('transformLanes, of %d samples', async (size) => {
    const property = fc.property(fc.nat(), (seed) =>
      expectAgreement(seed, 1e-4, (workspace, random) => {
        const fft = new LaneFft(size, size / 2, workspace);
        fft.transform(filled(workspace.floats(4 * size), random));
        return [...fft.bins];
      }),
    );
    await fc.assert(property, RUNS);
  });
});

describe('the network’s other kernels equal their plain forms', () => {
  const floats = (workspace, random, length, size = 1) => filled(workspace.floats(length), random, size);
  const positive = (workspace, random, length) => {
    const values = floats(workspace, random, length);
    values.set(values.map((value) => Math.abs(value) + 0.01));
    return values;
  };

  // Each case has a tolerance, and calls one kernel on `out` (floats) or `shorts`.
  it.each([
    ['affine', 0, (k, w, r, out) => k.affine(floats(w, r, 5), floats(w, r, 5 * 32), floats(w, r, 32), out)],
    ['poolRows', 0, (k, w, r, out) => k.poolRows(filled(w.shorts(200), r, 30000), 3, 20, 50, out)],
    [
      'followRows',
      1,
      (k, w, r, _, shorts) => k.followRows(filled(w.shorts(32), r, 30000), 15, floats(w, r, 32, 900), shorts),
    ],
    ['goertzel', 1e-3, (k, w, r, out) => k.goertzel(floats(w, r, 99), 99, floats(w, r, 16, 1.9), out)],
    ['applyTaps', 1e-5, (k, w, r, out) => k.applyTaps(floats(w, r, 40), floats(w, r, 9), out.subarray(0, 27))],
    [
      'exponentiate',
      1e-4,
      (k, w, r, out) => k.exponentiate(floats(w, r, 28, 12), out.subarray(0, 28), out.subarray(28)),
    ],
    ['recur', 1e-5, (k, w, r, out) => k.recur(floats(w, r, 96, 30), floats(w, r, 96, 3), filled(out, r))],
    ['boxMeans', 1e-5, (k, w, r, out) => k.boxMeans(floats(w, r, 64), out)],
    [
      'sumBands',
      1e-5,
      (k, w, r, out) => {
        const edges = w.ints(4);
        edges.set([0, 4, 16, 40]);
        k.sumBands(floats(w, r, 40), edges, out);
      },
    ],
    ['rootsOfLanes', 1e-5, (k, w, r, out) => k.rootsOfLanes(floats(w, r, 64), out, out.subarray(8), out.subarray(16))],
    ['windowLanes', 0, (k, w, r, out) => k.windowLanes(floats(w, r, 40), 5, floats(w, r, 32), out)],
    [
      'sampleLanes',
      1,
      (k, w, r, _, shorts) => {
        const plan = w.ints(6);
        plan.set([1, 4, 6, 3, 2, 0]);
        k.sampleLanes(floats(w, r, 48, 900), plan, floats(w, r, 6), shorts, 16);
      },
    ],
    ['largest', 0, (k, w, r, out) => k.largest(positive(w, r, 12), out)],
    [
      'followBackground',
      1e-5,
      (k, w, r, out) => k.followBackground(floats(w, r, 32), positive(w, r, 4), filled(out, r)),
    ],
    ['divide', 1e-4, (k, w, r, out) => k.divide(floats(w, r, 32), positive(w, r, 32), positive(w, r, 1), out)],
    ['contrast', 1e-5, (k, w, r, out) => k.contrast(positive(w, r, 32), positive(w, r, 32), positive(w, r, 3), out)],
    [
      'weighBins',
      0.01,
      (k, w, r, out) => {
        const terms = w.floats(3);
        terms.set([0.25, 0.05, 16384]);
        k.weighBins(positive(w, r, 8), positive(w, r, 8), terms, 3, out);
      },
    ],
    [
      'project',
      1,
      (k, w, r, _, shorts) => {
        const plan = w.ints(4 * 16);
        for (let point = 0; point < 16; point++) {
          const below = Math.floor(16 * r());
          plan.set([below, below, below + 4 * r(), 2 * point], 4 * point);
        }
        k.project(floats(w, r, 20), floats(w, r, 20), plan, positive(w, r, 16), 512, shorts);
      },
    ],
  ])('%s', async (_, tolerance, call) => {
    const property = fc.property(fc.nat(), (seed) =>
      expectAgreement(seed, tolerance, (workspace, random) => {
        const [out, shorts] = [workspace.floats(32), workspace.shorts(32)];
        call(workspace.kernels, workspace, random, out, shorts);
        return [...out, ...shorts];
      }),
    );
    await fc.assert(property, RUNS);
  });
});
