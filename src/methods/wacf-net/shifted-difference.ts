import { DELAY_TAPS } from '../../dsp/kernels/plain/mismatch.ts';
import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { designLowPass } from '../../dsp/resampler.ts';

/** Lags are whole numbers of these steps, because passing a fraction to a call can allocate. */
export const STEPS_PER_SAMPLE = 64;
const DELAY_KAISER_BETA = 4;

/** The squared difference between a waveform and its copy a fractional lag later. Only the constructor allocates. */
export class ShiftedDifference {
  private readonly taps: Float32Array;
  private readonly sum: Float32Array;

  constructor(private readonly workspace: Workspace) {
    this.sum = workspace.floats(1);
    this.taps = workspace.floats(STEPS_PER_SAMPLE * DELAY_TAPS);
    for (let step = 0; step < STEPS_PER_SAMPLE; step++) {
      const row = this.taps.subarray(step * DELAY_TAPS, (step + 1) * DELAY_TAPS);
      designLowPass(row, 0.5, step / STEPS_PER_SAMPLE, DELAY_KAISER_BETA);
    }
  }

  /** Compares `count` samples (a multiple of 4) around the middle, into `out[index]`: Infinity if they do not fit. */
  measure(samples: Float32Array, lagSteps: number, count: number, out: Float64Array, index: number): void {
    const lag = (lagSteps / STEPS_PER_SAMPLE) | 0;
    const start = (samples.length - count - lag) >> 1;
    out[index] = Number.POSITIVE_INFINITY;
    if (start < DELAY_TAPS) return;
    const firstTap = (lagSteps % STEPS_PER_SAMPLE) * DELAY_TAPS;
    this.workspace.kernels.mismatch(
      samples,
      start,
      start + lag - (DELAY_TAPS / 2 - 1),
      count,
      this.taps,
      firstTap,
      this.sum,
    );
    out[index] = this.sum[0];
  }
}
