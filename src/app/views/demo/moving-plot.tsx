import { effect } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import type uPlot from 'uplot';
import { PAPERS_GEOMETRY } from '../../../methods/geometry.ts';
import { Plot, type PlotDress, type PlotOptions, usePlotHandle } from '../../plot/plot.tsx';
import type { Look } from '../../ui/appearance.ts';
import type { Analysis } from './contest.ts';
import type { Demo } from './demo.ts';

export const SAMPLES_PER_MS = PAPERS_GEOMETRY.rateHz / 1000;

/** The draw hook draws the curves, but uPlot draws nothing at all without some data. */
const NO_DATA: uPlot.AlignedData = [[0], [0]];

/** Called as a pointer goes down, and returns what to call as it moves. Both are given samples across. */
type Drag = (samples: number) => (samples: number) => void;

function followDrag(plot: uPlot, begin: Drag): void {
  // On the root, so that the axes and the gaps between plots answer too.
  const { root, over } = plot;
  const samplesAt = ({ clientX }: PointerEvent) =>
    SAMPLES_PER_MS * plot.posToVal(clientX - over.getBoundingClientRect().left, 'x');
  root.onpointerdown = (down) => {
    if (down.button !== 0) return;
    const move = begin(samplesAt(down));
    root.setPointerCapture(down.pointerId);
    root.onpointermove = (event) => move(samplesAt(event));
    move(samplesAt(down));
  };
  root.onlostpointercapture = () => (root.onpointermove = null);
}

interface MovingPlotProps extends PlotDress {
  demo: Demo;
  label: string;
  /** The ends of the axes: across in ms, and up. They never move. */
  ranges: Record<'x' | 'y', [number, number]>;
  layout: (look: Look) => Pick<PlotOptions, 'axes' | 'padding'>;
  draw: (plot: uPlot, look: Look, analysis: Analysis) => void;
  drag: Drag;
}

/** A plot of the frame on show, on which the lag can be dragged. Give it a new `key` to change it. */
export function MovingPlot({ demo, ranges, layout, draw, drag, ...rest }: MovingPlotProps) {
  const handle = usePlotHandle();
  // `useSignalEffect` would wait for the screen's next picture, which halves the rate on a slow machine.
  useLayoutEffect(
    () =>
      effect(() => {
        demo.lagOf(demo.shown.value);
        handle.uplot?.redraw(false);
      }),
    [demo, handle],
  );
  const options = (look: Look): PlotOptions => ({
    ...layout(look),
    cursor: { show: false },
    scales: { x: { time: false, range: ranges.x }, y: { range: ranges.y } },
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: {
      init: [(plot) => followDrag(plot, drag)],
      draw: [
        (plot) => {
          const analysis = demo.shown.peek();
          if (analysis) draw(plot, look, analysis);
        },
      ],
    },
  });
  return <Plot {...{ ...rest, options, handle }} data={NO_DATA} class="demo-moving" />;
}
