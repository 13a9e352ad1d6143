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

/** out(n) = Σ taps(i) input(n + i). `input` is longer than `out` by one less than the taps. Does not allocate. */
export function applyTaps(input: Float32Array, taps: Float32Array, out: Float32Array): void {
  for (let n = 0; n < out.length; n++) {
    let sum = 0;
    for (let i = 0; i < taps.length; i++) sum += taps[i] * input[n + i];
    out[n] = sum;
  }
}
