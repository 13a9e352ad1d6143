import './plot.css';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { clamp } from '../../dsp/units.ts';
import type { Look } from '../ui/appearance.ts';
import { usePage } from '../ui/use-page.ts';
import { type LegendEntry, PlotHandle } from './plot-handle.ts';
import { safeScales } from './safe-scales.ts';

/** In CSS pixels. A box may have any size before its styles arrive, but a canvas may not. */
const SIDE = { min: 16, max: 4096 };
const LINE_EMS = 0.28;

export type PlotOptions = Omit<uPlot.Options, 'width' | 'height'>;

/** The caller's handle if there is one, or else one that lasts as long as the component. */
export const usePlotHandle = (given?: PlotHandle): PlotHandle => useMemo(() => given ?? new PlotHandle(), [given]);

export interface PlotDress {
  /** Heads a saved picture. The default is the label's first sentence. Plots that share one are saved together. */
  title?: string;
  legend?: () => readonly LegendEntry[];
  /** In place of the theme's, in whole CSS pixels. Lines grow with it. */
  fontSize?: number;
}

interface PlotProps extends PlotDress {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  /** Called again when the look or one of `deps` changes. There is no legend or drag-to-zoom unless it asks. */
  options: (look: Look) => PlotOptions;
  deps?: readonly unknown[];
  /** For data that changes seldom. Live data goes through `handle.setData`. */
  data?: uPlot.AlignedData;
  handle?: PlotHandle;
  /** Size the plot with CSS: `--plot-height`, or any rule on this class. */
  class?: string;
}

/** A uPlot that fills its box and follows the theme. */
export function Plot(props: PlotProps) {
  const { appearance, plots } = usePage();
  const { label, options, deps = [], data, handle: given, class: className = '', fontSize } = props;
  const box = useRef<HTMLDivElement>(null);
  const handle = usePlotHandle(given);
  const themeLook = appearance.look.value;
  handle.title = props.title ?? label.split('. ')[0];
  handle.legend = props.legend ?? handle.legend;
  handle.fontSize = fontSize ?? themeLook.fontSize;
  useLayoutEffect(() => plots.list(handle), [handle]);

  useLayoutEffect(() => {
    const element = box.current as HTMLDivElement;
    const size = () => ({
      width: clamp(element.clientWidth, SIDE.min, SIDE.max),
      height: clamp(element.clientHeight, SIDE.min, SIDE.max),
    });
    const chosen = options(fontSize ? { ...themeLook, fontSize, lineWidth: LINE_EMS * fontSize } : themeLook);
    const cursor = { y: false, drag: { x: false, y: false }, ...chosen.cursor };
    const held = data ?? handle.data;
    const fits = held && (chosen.mode === 2 || held.length === chosen.series.length);
    const first = fits ? held : (chosen.series.map(() => []) as unknown as uPlot.AlignedData);
    const plot = new uPlot(
      { legend: { show: false }, ...chosen, scales: safeScales(chosen.scales), cursor, ...size() },
      first,
      element,
    );
    // Out of the flow, with or without a style sheet, so that the canvas follows its box and never holds it open.
    plot.root.style.position = 'absolute';
    handle.uplot = plot;
    const observer = new ResizeObserver(() => element.clientWidth > 0 && plot.setSize(size()));
    observer.observe(element);
    const watcher = new IntersectionObserver(
      (entries) => (handle.isOnScreen.value = entries.at(-1)?.isIntersecting ?? true),
    );
    watcher.observe(element);
    return () => {
      watcher.disconnect();
      observer.disconnect();
      plot.destroy();
      if (handle.uplot === plot) handle.uplot = undefined;
    };
  }, [themeLook, fontSize, handle, ...deps]);

  useLayoutEffect(() => {
    if (data) handle.setData(data);
  }, [data, handle]);

  return <div ref={box} class={`plot ${className}`} role="img" aria-label={label} />;
}
