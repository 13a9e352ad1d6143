import { decodeBase64 } from '../base64.ts';
import type { Floats, Ints, Shorts } from './arrays.ts';
import { KERNELS_BASE64 } from './binary.generated.ts';
import type * as plain from './plain/index.ts';

type Owned<Value> = Value extends Float32Array
  ? Floats
  : Value extends Int32Array
    ? Ints
    : Value extends Int16Array
      ? Shorts
      : Value;
type OnOwnedArrays<Kernel> = Kernel extends (...values: infer Values) => void
  ? (...values: { [Index in keyof Values]: Owned<Values[Index]> }) => void
  : never;

/** The SIMD kernels find an array by its offset alone, so they take only those of a workspace. */
export type Kernels = { readonly [Name in keyof typeof plain]: OnOwnedArrays<(typeof plain)[Name]> };

let compiled: WebAssembly.Module | null | undefined;

/** The compiled SIMD kernels, or null where the engine lacks SIMD or a content security policy forbids WebAssembly. */
export function compileKernels(): WebAssembly.Module | null {
  if (compiled === undefined) {
    try {
      compiled = new WebAssembly.Module(decodeBase64(KERNELS_BASE64));
    } catch {
      compiled = null;
    }
  }
  return compiled;
}

/** Gives the SIMD kernels the signatures of the plain ones. Every array passed to them must live in `memory`. */
export function bindKernels(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernels {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const wasm = exports as Record<keyof Kernels, (...pointersAndCounts: number[]) => void>;
  return {
    correlate: (x, length, stride, acf, amdf) =>
      wasm.correlate(x.byteOffset, length, stride, acf.length, acf.byteOffset, amdf.byteOffset),
    applyTaps: (input, taps, out) =>
      wasm.applyTaps(input.byteOffset, taps.byteOffset, taps.length, out.byteOffset, out.length),
    fft: (real, imag, cosines, sines, order, outReal, outImag) =>
      wasm.fft(
        real.byteOffset,
        imag.byteOffset,
        real.length,
        cosines.byteOffset,
        sines.byteOffset,
        order.byteOffset,
        outReal.byteOffset,
        outImag.byteOffset,
      ),
    windowLanes: (x, start, windows, out) =>
      wasm.windowLanes(x.byteOffset + 4 * start, windows.byteOffset, windows.length, out.byteOffset),
    transformLanes: (signals, turns, order, work, out) =>
      wasm.transformLanes(
        signals.byteOffset,
        signals.length,
        turns.byteOffset,
        order.byteOffset,
        work.byteOffset,
        out.byteOffset,
        out.length,
      ),
    rootsOfLanes: (bins, first, second, third) =>
      wasm.rootsOfLanes(bins.byteOffset, bins.length, first.byteOffset, second.byteOffset, third.byteOffset),
    sampleLanes: (bins, plan, taps, out, stride) =>
      wasm.sampleLanes(bins.byteOffset, plan.byteOffset, plan.length, taps.byteOffset, out.byteOffset, stride),
    spreadRows: (input, rows, weights, biases, channels, positions, floor, out, outStride) =>
      wasm.spreadRows(
        input.byteOffset,
        rows.byteOffset,
        rows.length,
        weights.byteOffset,
        biases.byteOffset,
        channels,
        positions,
        floor,
        out.byteOffset,
        outStride,
      ),
    exponentiate: (scores, out, totals) =>
      wasm.exponentiate(scores.byteOffset, out.byteOffset, out.length, totals.byteOffset),
    recur: (ofInput, ofState, state) =>
      wasm.recur(ofInput.byteOffset, ofState.byteOffset, state.byteOffset, state.length),
    affine: (input, weights, biases, out) =>
      wasm.affine(input.byteOffset, weights.byteOffset, weights.length, biases.byteOffset, out.byteOffset, out.length),
    poolRows: (input, rowCount, positions, stride, out) =>
      wasm.poolRows(input.byteOffset, rowCount, positions, stride, out.byteOffset),
    followRows: (input, frames, means, out) =>
      wasm.followRows(input.byteOffset, frames, means.byteOffset, means.length, out.byteOffset),
    goertzel: (x, length, doubledCosines, out) =>
      wasm.goertzel(x.byteOffset, length, doubledCosines.byteOffset, out.byteOffset),
    largest: (values, out) => wasm.largest(values.byteOffset, values.length, out.byteOffset),
    followBackground: (values, terms, background) =>
      wasm.followBackground(values.byteOffset, terms.byteOffset, background.byteOffset, background.length),
    divide: (a, b, terms, out) => wasm.divide(a.byteOffset, b.byteOffset, terms.byteOffset, out.byteOffset, out.length),
    contrast: (a, b, terms, out) =>
      wasm.contrast(a.byteOffset, b.byteOffset, terms.byteOffset, out.byteOffset, out.length),
    weighBins: (ratios, emphasis, terms, lane, weights) =>
      wasm.weighBins(
        ratios.byteOffset,
        ratios.length,
        emphasis.byteOffset,
        terms.byteOffset,
        weights.byteOffset + 4 * lane,
      ),
    project: (first, second, plan, fractions, unit, out) =>
      wasm.project(
        first.byteOffset,
        second.byteOffset,
        plan.byteOffset,
        fractions.byteOffset,
        fractions.length,
        unit,
        out.byteOffset,
      ),
    sumBands: (values, edges, out) => wasm.sumBands(values.byteOffset, edges.byteOffset, edges.length, out.byteOffset),
    boxMeans: (values, out) => wasm.boxMeans(values.byteOffset, out.byteOffset, out.length),
    compareCycles: (x, centre, firstLag, acf, amdf) =>
      wasm.compareCycles(x.byteOffset, x.length, centre, firstLag, acf.length, acf.byteOffset, amdf.byteOffset),
    resample: (input, filters, taps, plan, count, out) =>
      wasm.resample(input.byteOffset, filters.byteOffset, taps, plan.byteOffset, count, out.byteOffset),
  };
}
