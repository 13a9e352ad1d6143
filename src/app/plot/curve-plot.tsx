import { type ReadonlySignal, useSignal } from '@preact/signals';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Curve } from '../../methods/method.ts';
import type { Look } from '../ui/appearance.ts';
import { captionFor, curveColor, drawCurve, plotUnits, type ShownCurve, steadyRange } from './curve-marks.ts';
import { Plot, type PlotOptions, usePlotHandle } from './plot.tsx';
import type { PlotHandle } from './plot-handle.ts';
import { axis, withUnit } from './style.ts';

export { curveColor };

function horizontalAxis(look: Look, kind: Curve['axis'], shown: boolean): uPlot.Axis {
  const space = 5.2 * look.fontSize;
  if (!shown) return axis(look, { space, size: 0, values: (_plot, ticks) => ticks.map(() => '') });
  if (kind !== 'lag') return axis(look, { space, values: withUnit(kind === 'time' ? 'ms' : 'Hz') });
  const both = (ms: number) => (ms > 0 ? `${ms} ms\n${Math.round(1000 / ms)} Hz` : '0');
  return axis(look, { space, size: 3.3 * look.fontSize, lineGap: 1.25, values: (_plot, ticks) => ticks.map(both) });
}

interface CurvePlotProps extends Pick<Curve, 'id' | 'label' | 'axis'> {
  /** The plot picks its own curve out by `id`. A change redraws it without rendering anything. */
  curves: ReadonlySignal<readonly ShownCurve[]>;
  /** In seconds or Hz. The default is the whole curve. Plots that stand on one axis need the same range. */
  range?: [number, number];
  showAxis?: boolean;
  /** The curve changes all the time, so it has a canvas of its own, and the axes are drawn only when they change. */
  isLive?: boolean;
  handle?: PlotHandle;
  /** Curves that share one are saved as one picture. */
  title?: string;
}

interface State {
  curve?: ShownCurve;
  cursor?: number;
  look?: Look;
  heights?: [number, number];
  /** The ranges that the axes were last drawn with. */
  drawnAxes?: string;
}

/** One stage of a method, marked with the period that it chooses. Plots on the same kind of axis share a cursor. */
export function CurvePlot(props: CurvePlotProps) {
  const { id, label, axis: kind, curves, range, showAxis = true, isLive = false } = props;
  const handle = usePlotHandle(props.handle);
  const caption = useSignal('');
  const state = useMemo((): State => ({}), []);
  const overlay = useMemo(() => Object.assign(document.createElement('canvas'), { className: 'curve-overlay' }), []);
  const units = plotUnits({ axis: kind });

  const updateCaption = () => {
    caption.value = state.curve ? captionFor(state.curve, state.cursor) : '';
  };
  const across = (): [number, number] => {
    const { start = 0, step = 1 / units, values = [0, 0] } = state.curve ?? {};
    const [from, to] = range ?? [start, start + step * (values.length - 1)];
    return [units * from, units * to];
  };

  function paint(plot: uPlot): void {
    const { curve, look } = state;
    let { ctx } = plot;
    if (isLive && !handle.isBeingSaved) {
      const { width, height } = ctx.canvas;
      if (overlay.width !== width || overlay.height !== height) Object.assign(overlay, { width, height });
      ctx = overlay.getContext('2d') as CanvasRenderingContext2D;
      ctx.clearRect(0, 0, width, height);
    }
    if (curve && look) drawCurve({ ctx, bbox: plot.bbox, valToPos: plot.valToPos }, look, curve);
  }

  function redraw(): void {
    const { curve } = state;
    if (isLive && !handle.isOnScreen.peek()) return;
    state.heights = steadyRange(id, curve, isLive ? state.heights : undefined);
    const axes = String([across(), state.heights]);
    if (isLive && handle.uplot && axes === state.drawnAxes) paint(handle.uplot);
    else if (!curve) handle.setData([[0], [0]]);
    else
      handle.setData([Float64Array.from(curve.values, (_, i) => units * (curve.start + i * curve.step)), curve.values]);
    state.drawnAxes = axes;
  }

  useLayoutEffect(() => {
    const stops = [
      curves.subscribe((all) => {
        state.curve = all.find((each) => each.id === id);
        redraw();
        updateCaption();
      }),
      handle.isOnScreen.subscribe(() => isLive && redraw()),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [curves, id, units, handle, range?.[0], range?.[1]]);

  const options = (look: Look): PlotOptions => ({
    padding: [look.fontSize / 2, 1.6 * look.fontSize, showAxis ? 0 : look.fontSize / 2, 0],
    cursor: { sync: { key: kind }, points: { show: false } },
    scales: { x: { time: false, range: across }, y: { range: () => state.heights ?? [0, 1] } },
    axes: [
      horizontalAxis(look, kind, showAxis),
      axis(look, { size: 3.6 * look.fontSize, space: 1.5 * look.fontSize, values: withUnit('') }),
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: {
      init: [
        ({ ctx }) => {
          state.look = look;
          if (isLive) ctx.canvas.after(overlay);
        },
      ],
      draw: [paint],
      setCursor: [
        (plot) => {
          const { left = -1 } = plot.cursor;
          state.cursor = left < 0 ? undefined : plot.posToVal(left, 'x') / units;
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
        title={props.title ?? label}
        legend={() => [{ name: [label, caption.peek()].filter(Boolean).join(': '), color: curveColor(id) }]}
        options={options}
        handle={handle}
        deps={[id, kind, showAxis, range?.[0], range?.[1]]}
      />
    </figure>
  );
}
