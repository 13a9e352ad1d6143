import { LANES } from './kernels/plain/lanes.ts';
import type { Floats, Ints, Workspace } from './kernels/workspace.ts';

/** The Fourier transforms of four real signals, for little more than the cost of one. Only the constructor allocates. */
export class LaneFft {
  /** For each bin, four real parts and then four imaginary ones. */
  readonly bins: Floats;
  private readonly turns: Floats;
  private readonly order: Ints;
  private readonly work: Floats;

  /** `size` is 16, 64, 256 or 1024, and `binCount` at most half of it. */
  constructor(
    readonly size: number,
    binCount: number,
    private readonly workspace: Workspace,
  ) {
    this.bins = workspace.floats(2 * LANES * binCount);
    this.work = workspace.floats(LANES * size);
    this.turns = workspace.floats(2 * size);
    for (let n = 0; n < size; n++) {
      this.turns[2 * n] = Math.cos((2 * Math.PI * n) / size);
      this.turns[2 * n + 1] = -Math.sin((2 * Math.PI * n) / size);
    }
    this.order = workspace.ints(size / 2 + 1);
    for (let span = 1; span < size / 2; span *= 2)
      for (let n = 0; n < span; n++) this.order[span + n] = this.order[n] + size / (4 * span);
  }

  /** `signals` holds `size` samples of each of the four, interleaved. It is left as it is. */
  transform(signals: Floats): void {
    this.workspace.kernels.transformLanes(signals, this.turns, this.order, this.work, this.bins);
  }
}
