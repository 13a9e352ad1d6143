// The readable form of every kernel: the fallback without WebAssembly SIMD, and the reference in tests.
export { correlate } from './correlate.ts';
export { fft } from './fft.ts';
export { mixRows } from './mix-rows.ts';
export { resample } from './resample.ts';
