// AssemblyScript. The kernels of `etapitch/wacf`, which has the paper's detector alone.

export { correlate } from './correlate';
export { resample } from './resample';
