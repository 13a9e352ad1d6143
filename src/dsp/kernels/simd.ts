import { decodeBase64 } from '../base64.ts';
import { KERNELS_BASE64 } from './binary.generated.ts';
import type * as plain from './plain/index.ts';

export type Kernels = typeof plain;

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
    correlate: (x, length, acf, amdf) =>
      wasm.correlate(x.byteOffset, length, acf.length, acf.byteOffset, amdf.byteOffset),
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
    mixRows: (input, rows, weights, biases, positions, floor, out, outStride) =>
      wasm.mixRows(
        input.byteOffset,
        rows.byteOffset,
        rows.length,
        weights.byteOffset,
        biases.byteOffset,
        biases.length,
        positions,
        floor,
        out.byteOffset,
        outStride,
      ),
    resample: (input, filters, taps, plan, count, out) =>
      wasm.resample(input.byteOffset, filters.byteOffset, taps, plan.byteOffset, count, out.byteOffset),
  };
}
