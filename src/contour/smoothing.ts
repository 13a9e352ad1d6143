import { medianFilter, repairJumps } from '../dsp/smoothing.ts';

/** Tan's smoothing of a pitch in Hz for every 10 ms: a five-point median, then the repair of short jumps. */
export function smoothContour(f0: ArrayLike<number>): Float64Array {
  const smoothed = new Float64Array(f0.length);
  medianFilter(Float64Array.from(f0), smoothed);
  repairJumps(smoothed);
  return smoothed;
}
