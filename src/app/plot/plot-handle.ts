import { signal } from '@preact/signals';
import type uPlot from 'uplot';

export interface LegendEntry {
  name: string;
  /** A colour token. Without one, it is a note. */
  color?: string;
}

/** Reaches a plot without rendering a component. It outlives the uPlot, which is rebuilt when the look changes. */
export class PlotHandle {
  uplot: uPlot | undefined;
  data: uPlot.AlignedData | undefined;
  /** False while the plot is scrolled out of sight, so that live data need not be drawn. */
  readonly isOnScreen = signal(true);
  /** For a saved picture. */
  title = '';
  legend: () => readonly LegendEntry[] = () => [];
  fontSize = 0;
  /** While this is set, all that the plot shows must be drawn on uPlot's own canvas. */
  isBeingSaved = false;

  setData(data: uPlot.AlignedData): void {
    this.data = data;
    this.uplot?.setData(data);
  }

  /** Runs the scales' `range` functions and the draw hooks again. */
  redraw(): void {
    if (this.uplot) this.uplot.setData(this.uplot.data);
  }
}
