import { medianFilter, repairJumps } from '../dsp/smoothing.ts';

/** Tan's smoothing of a whole contour of 10 ms frames: a five-point median, then the repair of short jumps. */
export function smoothContour<Frame extends { f0: number }>(frames: readonly Frame[]): Frame[] {
  const hz = new Float64Array(frames.length);
  medianFilter(
    Float64Array.from(frames, ({ f0 }) => f0),
    hz,
  );
  repairJumps(hz);
  return frames.map((frame, i) => ({ ...frame, f0: hz[i] }));
}
