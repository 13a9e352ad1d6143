import { besselI0 } from './bessel.ts';

export const WINDOW_NAMES = ['hamming', 'hann', 'blackman', 'rectangular', 'kaiser', 'triangular'] as const;
export type WindowName = (typeof WINDOW_NAMES)[number];

/** No paper gives one. This puts the Kaiser window between Hamming's and Blackman's. */
const KAISER_BETA = 6;

/** Each window's height at x, which runs from −1 to 1 across the frame. */
const SHAPES: Record<WindowName, (x: number) => number> = {
  hamming: (x) => 0.54 + 0.46 * Math.cos(Math.PI * x),
  hann: (x) => 0.5 + 0.5 * Math.cos(Math.PI * x),
  blackman: (x) => 0.42 + 0.5 * Math.cos(Math.PI * x) + 0.08 * Math.cos(2 * Math.PI * x),
  rectangular: () => 1,
  kaiser: (x) => besselI0(KAISER_BETA * Math.sqrt(1 - x * x)) / besselI0(KAISER_BETA),
  triangular: (x) => 1 - Math.abs(x),
};

/** A symmetric window of at least two samples. */
export function makeWindow(name: WindowName, length: number): Float32Array {
  return Float32Array.from({ length }, (_, n) => SHAPES[name]((2 * n) / (length - 1) - 1));
}

/** The window's own autocorrelation, 1 at lag 0: the taper that it puts on the ACF of any steady sound. */
export function windowTaper(window: Float32Array, lags: number): Float32Array {
  const taper = new Float32Array(lags);
  for (let lag = 0; lag < lags; lag++) {
    let sum = 0;
    for (let n = lag; n < window.length; n++) sum += window[n] * window[n - lag];
    taper[lag] = sum;
  }
  const energy = taper[0];
  return taper.map((value) => value / energy);
}
