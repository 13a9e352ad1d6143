// Stands in for dsp/kernels/plain/index.ts.
export { correlate } from '../../dsp/kernels/plain/correlate.ts';
export { resample } from '../../dsp/kernels/plain/resample.ts';
