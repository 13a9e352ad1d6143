import { signal } from '@preact/signals';
import type { PlotHandle } from './plot.tsx';

/** Every plot that is on the page, so that any can be saved. */
export const openPlots = signal<readonly PlotHandle[]>([]);

/** Until the returned function is called. */
export function listPlot(handle: PlotHandle): () => void {
  openPlots.value = [...openPlots.peek(), handle];
  return () => {
    openPlots.value = openPlots.peek().filter((each) => each !== handle);
  };
}
