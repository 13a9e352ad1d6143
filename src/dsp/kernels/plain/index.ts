// The readable form of every kernel: the fallback without WebAssembly SIMD, and the reference in tests.

export { affine } from './affine.ts';
export { correlate } from './correlate.ts';
export { fft } from './fft.ts';
export { goertzel } from './goertzel.ts';
export { mismatch } from './mismatch.ts';
export { mixRows } from './mix-rows.ts';
export { resample } from './resample.ts';
export { followRows, poolRows } from './rows.ts';
export { contrast, divide, followBackground, largest, multiply, project, splitRoots, weighBins } from './spectra.ts';
