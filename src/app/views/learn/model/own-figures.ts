import { fixed } from '../format.ts';
import { curveOf, type TrackedFrame } from './tracks.ts';

/** A function's values at one and two periods of this frame's own pitch. Undefined where it has none. */
export function describePeriod(frame: TrackedFrame, id: 'acf' | 'amdf'): string | undefined {
  if (!(frame.referenceHz > 0)) return undefined;
  const { values, step } = curveOf(frame, id);
  const [once, twice] = [1, 2].map((periods) => values[Math.round(periods / frame.referenceHz / step)]);
  const second = twice === undefined ? '' : ` and ${fixed(twice, 2)} at 2T₀`;
  const symbol = id === 'acf' ? 'φ' : 'ψ';
  return `your T₀ is ${fixed(1000 / frame.referenceHz, 1)} ms, and ${symbol} is ${fixed(once, 2)} there${second}.`;
}
