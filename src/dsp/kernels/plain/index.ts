// The readable form of every kernel: the fallback without WebAssembly SIMD, and the reference in tests.

export { affine } from './affine.ts';
export { applyTaps } from './apply-taps.ts';
export { compareCycles } from './compare-cycles.ts';
export { correlate } from './correlate.ts';
export { exponentiate, recur } from './exponentials.ts';
export { fft } from './fft.ts';
export { goertzel } from './goertzel.ts';
export { rootsOfLanes, sampleLanes, transformLanes, windowLanes } from './lanes.ts';
export { resample } from './resample.ts';
export { followRows, poolRows } from './rows.ts';
export {
  boxMeans,
  contrast,
  divide,
  followBackground,
  largest,
  project,
  sumBands,
  weighBins,
} from './spectra.ts';
export { spreadRows } from './spread-rows.ts';
