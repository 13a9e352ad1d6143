// uPlot steps from one end of a scale to the other to find its ticks, and never arrives if an end is not a number.
import uPlot from 'uplot';

type Range = [number, number];

const LARGEST = 1e12;
const NARROWEST_SHARE = 1e-9;

/** The range itself if it can be drawn; otherwise the nearest that can. */
export function safeRange([min, max]: readonly (number | null | undefined)[], isLogarithmic = false): Range {
  const isUsable = (edge: unknown): edge is number =>
    typeof edge === 'number' && Math.abs(edge) < LARGEST && (!isLogarithmic || edge > 1 / LARGEST);
  const edges = [min, max].filter(isUsable);
  if (edges.length === 0) return isLogarithmic ? [100, 1000] : [0, 1];
  const [low, high] = [Math.min(...edges), Math.max(...edges)];
  if (high - low > NARROWEST_SHARE * Math.max(1, Math.abs(high))) return [low, high];
  return isLogarithmic ? [low / 2, 2 * low] : [low, low + Math.max(1, Math.abs(low))];
}

/** The same scales, of which none can be given a range that is empty, endless or missing. */
export function safeScales(scales: uPlot.Scales = {}): uPlot.Scales {
  const entries = Object.entries({ x: {}, y: {}, ...scales } as uPlot.Scales).map(([key, scale]) => {
    const given = scale.range;
    const range: uPlot.Range.Function = (plot, min, max) => {
      const wanted = typeof given === 'function' ? given(plot, min, max, key) : given;
      const isLogarithmic = scale.distr === 3;
      if (Array.isArray(wanted)) return safeRange(wanted, isLogarithmic);
      const data = safeRange([min, max], isLogarithmic);
      // uPlot's own logarithmic ticks end only if they start from a round number.
      return isLogarithmic ? safeRange(uPlot.rangeLog(...data, 10, true), true) : data;
    };
    return [key, { ...scale, range }];
  });
  return Object.fromEntries(entries);
}
