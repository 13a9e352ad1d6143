import { type ReadonlySignal, useSignal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Curve } from '../../methods/method.ts';
import type { Look } from '../ui/appearance.ts';
import { Plot, type PlotHandle, type PlotOptions, usePlotHandle } from './plot.tsx';
import { axis, drawDot, drawRule, line, withUnit } from './style.ts';

const OWN_COLORS = ['acf', 'amdf', 'eta'];
/** Choices nearer than this are the same peak. */
const SAME_PEAK_RATIO = 1.03;
const CAPTION_EVERY_MS = 120;

export const curveColor = (id: string): string => (OWN_COLORS.includes(id) ? id : 'series-3');

/** Times and lags are plotted in ms. */
const plotUnits = (curve: Pick<Curve, 'axis'>) => (curve.axis === 'frequency' ? 1 : 1000);

function valueAt(curve: Curve, position: number): number | undefined {
  return curve.values[Math.round((position - curve.start) / curve.step)];
}

function describePosition(curve: Curve, position: number): string {
  if (curve.axis === 'frequency') return `${position.toFixed(1)} Hz`;
  const ms = `${(1000 * position).toFixed(2)} ms`;
  return curve.axis === 'lag' && position > 0 ? `${ms} · ${(1 / position).toFixed(1)} Hz` : ms;
}

function isOverruled({ peak, chosen }: Curve): boolean {
  return !!peak && !!chosen && Math.max(peak / chosen, chosen / peak) > SAME_PEAK_RATIO;
}

/** What the curve chooses, or its value under the cursor. */
function captionFor(curve: Curve, cursor?: number): string {
  const value = cursor === undefined ? undefined : valueAt(curve, cursor);
  if (cursor !== undefined && value !== undefined) return `${value.toFixed(2)} at ${describePosition(curve, cursor)}`;
  const { peak = 0, chosen } = curve;
  const hz = (position: number) => `${(curve.axis === 'lag' ? 1 / position : position).toFixed(1)} Hz`;
  if (chosen && isOverruled(curve)) return `○ highest ${hz(peak)} · ● chosen ${hz(chosen)}`;
  return chosen || peak ? describePosition(curve, chosen || peak) : '';
}

function drawChoices(plot: uPlot, look: Look, curve: Curve): void {
  const color = look.color(curveColor(curve.id));
  const units = plotUnits(curve);
  const mark = (position: number | undefined, fill: string) => {
    const value = position ? valueAt(curve, position) : undefined;
    if (!position || value === undefined) return;
    drawRule(plot, units * position, color, look.lineWidth / 2, [3, 3]);
    drawDot(plot, units * position, value, color, 1.8 * look.lineWidth, fill);
  };
  for (const time of curve.marks ?? []) drawRule(plot, units * time, look.color('pitch'), look.lineWidth / 2);
  if (isOverruled(curve)) mark(curve.peak, look.color('surface'));
  mark(curve.chosen || curve.peak, color);
}

/** Rounds outward in coarse steps, so that the axis does not tremble with the data. */
function steadyRange(curve: Curve | undefined): [number, number] {
  const values = curve?.values ?? new Float32Array();
  let first = 0;
  // η and the cepstrum begin with a spike at lag 0 that would flatten everything after it.
  if (curve?.axis === 'lag' && curve.id !== 'acf') while (values[first + 1] < values[first]) first++;
  const shown = values.subarray(first);
  const low = shown.reduce((least, value) => Math.min(least, value), 0);
  const high = shown.reduce((most, value) => Math.max(most, value), 0);
  const reach = Math.max(-low, high);
  if (!(reach > 0)) return [curve?.id === 'amdf' ? 0 : -1, 1];
  const edge = 2 ** (Math.ceil(2 * Math.log2(reach) - 0.01) / 2);
  return [low < 0 ? -edge / (curve?.id === 'eta' ? 2 : 1) : 0, high > 0 ? edge : 0];
}

function horizontalAxis(look: Look, kind: Curve['axis'], shown: boolean): uPlot.Axis {
  const space = 5.2 * look.fontSize;
  if (!shown) return axis(look, { space, size: 0, values: (_plot, ticks) => ticks.map(() => '') });
  if (kind !== 'lag') return axis(look, { space, values: withUnit(kind === 'time' ? 'ms' : 'Hz') });
  const both = (ms: number) => (ms > 0 ? `${ms} ms\n${Math.round(1000 / ms)} Hz` : '0');
  return axis(look, { space, size: 3.3 * look.fontSize, lineGap: 1.25, values: (_plot, ticks) => ticks.map(both) });
}

interface CurvePlotProps extends Pick<Curve, 'id' | 'label' | 'axis'> {
  /** The plot picks its own curve out by `id`. A change redraws it without rendering anything. */
  curves: ReadonlySignal<readonly Curve[]>;
  /** In seconds or Hz. The default is the whole curve. Plots that stand on one axis need the same range. */
  range?: [number, number];
  showAxis?: boolean;
  handle?: PlotHandle;
}

/** One stage of a method, marked with the period that it chooses. Plots on the same kind of axis share a cursor. */
export function CurvePlot({ id, label, axis: kind, curves, range, showAxis = true, handle: given }: CurvePlotProps) {
  const handle = usePlotHandle(given);
  const caption = useSignal('');
  const state = useMemo(() => ({ curve: undefined as Curve | undefined, cursor: undefined as number | undefined }), []);
  const units = plotUnits({ axis: kind });
  const updateCaption = () => {
    caption.value = state.curve ? captionFor(state.curve, state.cursor) : '';
  };

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const unsubscribe = curves.subscribe((all) => {
      const curve = all.find((each) => each.id === id);
      state.curve = curve;
      const positions = Float64Array.from(curve?.values ?? [], (_, i) =>
        curve ? units * (curve.start + i * curve.step) : 0,
      );
      handle.setData([positions, curve?.values ?? []]);
      // Digits that change with every picture cannot be read.
      timer ??= setTimeout(() => {
        timer = undefined;
        updateCaption();
      }, CAPTION_EVERY_MS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [curves, id, units, handle]);

  const options = (look: Look): PlotOptions => ({
    padding: [look.fontSize / 2, 1.6 * look.fontSize, showAxis ? 0 : look.fontSize / 2, 0],
    cursor: { sync: { key: kind }, points: { show: false } },
    scales: {
      x: {
        time: false,
        range: (_plot, min, max) => (range ? [units * range[0], units * range[1]] : [min ?? 0, max ?? 1]),
      },
      y: { range: () => steadyRange(state.curve) },
    },
    axes: [horizontalAxis(look, kind, showAxis), axis(look, { size: 3 * look.fontSize, space: 2 * look.fontSize })],
    series: [{}, line(look, curveColor(id), { width: 0.85 * look.lineWidth })],
    hooks: {
      draw: [(plot) => state.curve && drawChoices(plot, look, state.curve)],
      setCursor: [
        (plot) => {
          const { left = -1 } = plot.cursor;
          const cursor = left < 0 ? undefined : plot.posToVal(left, 'x') / units;
          if (cursor === state.cursor) return;
          state.cursor = cursor;
          updateCaption();
        },
      ],
    },
  });

  return (
    <figure class="curve-plot" data-axis-shown={showAxis} data-testid={`curve-${id}`}>
      <figcaption>
        <b style={{ color: `var(--${curveColor(id)})` }}>{label}</b>
        <span class="numeric">{caption}</span>
      </figcaption>
      <Plot
        label={`${label} against ${kind}`}
        options={options}
        handle={handle}
        deps={[id, kind, showAxis, range?.[0], range?.[1]]}
      />
    </figure>
  );
}
