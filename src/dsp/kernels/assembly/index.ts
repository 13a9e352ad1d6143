// AssemblyScript. Each kernel has a readable twin of the same name in ../plain, which documents it.

export { affine } from './affine';
export { applyTaps } from './apply-taps';
export { compareCycles } from './compare-cycles';
export { correlate } from './correlate';
export { exponentiate, recur } from './exponentials';
export { fft } from './fft';
export { goertzel } from './goertzel';
export { rootsOfLanes, sampleLanes, transformLanes, windowLanes } from './lanes';
export { resample } from './resample';
export { followRows, poolRows } from './rows';
export {
  boxMeans,
  contrast,
  divide,
  followBackground,
  largest,
  project,
  sumBands,
  weighBins,
} from './spectra';
export { spreadRows } from './spread-rows';
