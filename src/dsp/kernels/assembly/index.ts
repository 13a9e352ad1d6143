// AssemblyScript. Each kernel has a readable twin of the same name in ../plain, which documents it.
export { correlate } from './correlate';
export { fft } from './fft';
export { mixRows } from './mix-rows';
export { resample } from './resample';
