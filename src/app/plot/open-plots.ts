import { signal } from '@preact/signals';
import type { PlotHandle } from './plot-handle.ts';

export function createOpenPlots() {
  /** Every plot that is on the page, so that any can be saved. */
  const open = signal<readonly PlotHandle[]>([]);

  /** Until the returned function is called. */
  function list(handle: PlotHandle): () => void {
    open.value = [...open.peek(), handle];
    return () => {
      open.value = open.peek().filter((each) => each !== handle);
    };
  }

  return { open, list };
}

export type OpenPlots = ReturnType<typeof createOpenPlots>;
