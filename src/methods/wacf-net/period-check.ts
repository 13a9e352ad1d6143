import { DELAY_TAPS } from '../../dsp/kernels/plain/mismatch.ts';
import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { designLowPass } from '../../dsp/resampler.ts';
import { RATE_HZ, REACH_SAMPLES } from './layout.ts';

const FRACTIONS = 64;
const DELAY_KAISER_BETA = 4;
const COMPARED_SAMPLES = 200;
const LONGEST_LAG = 2 * (REACH_SAMPLES - DELAY_TAPS) - COMPARED_SAMPLES;

/** The lags that are tried, in periods. The last is no simple fraction, so it shows what a bad fit looks like. */
const MULTIPLES = [1 / 3, 1 / 2, 1, 2, 3, 0.382];
const [HALF, OWN, UNRELATED] = [1, 2, 5];
/** A shorter period must fit this closely, since a voice can have one harmonic far above the others. */
const SHORTER_MISFIT = 0.002;
/** A longer period must fit this many times better, since any multiple of a period fits too. */
const LONGER_ADVANTAGE = 5;

/**
 * Asks the waveform itself whether it repeats at a period, or at a simple multiple or fraction of it. The network
 * weighs likelihoods, and has learnt that steady low tones are often machines and that octave leaps are rare; where the
 * waveform repeats almost exactly, there is nothing to weigh. Only the constructor allocates.
 */
export class PeriodCheck {
  /** The squared difference at the period over that at an unrelated lag: 0 for a perfect fit, about 1 for none. */
  misfit = Number.NaN;
  private readonly taps: Float32Array;
  private readonly sum: Float32Array;
  private readonly differences = new Float64Array(MULTIPLES.length);

  constructor(
    private readonly exactMisfit: number,
    private readonly workspace: Workspace,
  ) {
    this.sum = workspace.floats(1);
    this.taps = workspace.floats(FRACTIONS * DELAY_TAPS);
    for (let fraction = 0; fraction < FRACTIONS; fraction++) {
      const row = this.taps.subarray(fraction * DELAY_TAPS, (fraction + 1) * DELAY_TAPS);
      designLowPass(row, 0.5, fraction / FRACTIONS, DELAY_KAISER_BETA);
    }
  }

  /** Whether the waveform repeats almost exactly. If it does so at another period, `pitch.hz` moves there. */
  settle(samples: Float32Array, pitch: { hz: number }): boolean {
    const { differences } = this;
    for (let index = 0; index < MULTIPLES.length; index++) {
      const steps = ((FRACTIONS * MULTIPLES[index] * RATE_HZ) / pitch.hz + 0.5) | 0;
      const lag = (steps / FRACTIONS) | 0;
      differences[index] = Number.POSITIVE_INFINITY;
      if (lag > LONGEST_LAG) continue;
      const start = REACH_SAMPLES - ((COMPARED_SAMPLES + lag) >> 1);
      const laterStart = start + lag - (DELAY_TAPS / 2 - 1);
      this.workspace.kernels.mismatch(
        samples,
        start,
        laterStart,
        COMPARED_SAMPLES,
        this.taps,
        (steps % FRACTIONS) * DELAY_TAPS,
        this.sum,
      );
      differences[index] = this.sum[0];
    }
    const worst = Math.max(differences[HALF], differences[UNRELATED]);
    const own = differences[OWN];
    let best = OWN;
    for (let index = 0; index < UNRELATED && best === OWN; index++) {
      const difference = differences[index];
      if (index < OWN && difference < SHORTER_MISFIT * worst && difference < 3 * own + 1e-4 * worst) best = index;
      if (
        index > OWN &&
        difference < this.exactMisfit * worst &&
        own > LONGER_ADVANTAGE * Math.max(difference, SHORTER_MISFIT * worst)
      )
        best = index;
    }
    pitch.hz /= MULTIPLES[best];
    this.misfit = differences[best] < worst ? differences[best] / worst : 1;
    return this.misfit < this.exactMisfit;
  }
}
