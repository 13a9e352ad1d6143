// AssemblyScript. Each kernel has a readable twin of the same name in ../plain, which documents it.

export { affine } from './affine';
export { correlate } from './correlate';
export { fft } from './fft';
export { goertzel } from './goertzel';
export { mismatch } from './mismatch';
export { mixRows } from './mix-rows';
export { resample } from './resample';
export { followRows, poolRows } from './rows';
export { contrast, divide, followBackground, largest, multiply, project, splitRoots, weighBins } from './spectra';
