import type { Floats, Ints, Workspace } from './kernels/workspace.ts';

/** X(k) = Σ x(n) e^(−2πikn/size), for a size that is a power of two, at least 4. Only the constructor allocates. */
export class Fft {
  /** The input. `transform` overwrites both. */
  readonly real: Floats;
  readonly imag: Floats;
  readonly outReal: Floats;
  readonly outImag: Floats;
  private readonly cosines: Floats;
  private readonly sines: Floats;
  private readonly order: Ints;

  constructor(
    readonly size: number,
    private readonly workspace: Workspace,
  ) {
    this.real = workspace.floats(size);
    this.imag = workspace.floats(size);
    this.outReal = workspace.floats(size);
    this.outImag = workspace.floats(size);
    this.cosines = workspace.floats(size);
    this.sines = workspace.floats(size);
    this.order = workspace.ints(size);
    for (let span = 1; span < size; span *= 2) {
      for (let n = 0; n < span; n++) {
        this.cosines[span + n] = Math.cos((Math.PI * n) / span);
        this.sines[span + n] = -Math.sin((Math.PI * n) / span);
        this.order[span + n] = this.order[n] + size / (2 * span);
      }
    }
  }

  transform(): void {
    this.workspace.kernels.fft(this.real, this.imag, this.cosines, this.sines, this.order, this.outReal, this.outImag);
  }
}
