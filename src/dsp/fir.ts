import { makeWindow } from './windows.ts';

/** A Hamming-windowed sinc with unit gain at DC. It is symmetric, so centred on a sample it delays nothing. */
export function lowPassTaps(cutoffOfRate: number, reachSamples: number): Float32Array {
  const taps = makeWindow('hamming', 2 * reachSamples + 1).map((weight, n) => {
    const phase = 2 * Math.PI * cutoffOfRate * (n - reachSamples);
    return phase === 0 ? weight : (weight * Math.sin(phase)) / phase;
  });
  const gain = taps.reduce((sum, tap) => sum + tap);
  return taps.map((tap) => tap / gain);
}
