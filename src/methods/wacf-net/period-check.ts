import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { RATE_HZ } from './layout.ts';
import { ShiftedDifference, STEPS_PER_SAMPLE } from './shifted-difference.ts';

/** Over less than two periods, low noise fits by chance. */
const COMPARED_PERIODS = 2;

/** The lags that are tried, in periods. The last is no simple fraction, so it shows what a bad fit looks like. */
const MULTIPLES = [1 / 3, 1 / 2, 1, 2, 3, 0.382];
const [HALF, OWN, UNRELATED] = [1, 2, 5];
/** A shorter period must fit this closely, since a voice can have one harmonic far above the others. */
const PERFECT_MISFIT = 0.002;
/** Or, if it counts as exact, it must fit as well as the period itself, give or take this factor. */
const EQUAL_FIT = 1.2;
/** A longer period must fit this many times better, since any multiple of a period fits too. */
const LONGER_ADVANTAGE = 5;

export interface Strictness {
  /** A misfit under this counts as an exact repeat. */
  readonly exactMisfit: number;
  readonly fewestSamples: number;
}

/**
 * Asks the waveform itself whether it repeats at a period, or at a simple multiple or fraction of it. The network
 * weighs likelihoods, and has learnt that steady low tones are often machines and that octave leaps are rare; where the
 * waveform repeats almost exactly, there is nothing to weigh. Only the constructor allocates.
 */
export class PeriodCheck {
  /** The squared difference at the period over that at an unrelated lag: 0 for a perfect fit, about 1 for none. */
  misfit = Number.NaN;
  private readonly shifted: ShiftedDifference;
  private readonly differences = new Float64Array(MULTIPLES.length);

  constructor(
    private readonly strictness: Strictness,
    workspace: Workspace,
  ) {
    this.shifted = new ShiftedDifference(workspace);
  }

  /** Whether the waveform repeats almost exactly. If it does so at another period, `pitch.hz` moves there. */
  settle(samples: Float32Array, pitch: { hz: number }): boolean {
    const { differences } = this;
    const { exactMisfit, fewestSamples } = this.strictness;
    const period = RATE_HZ / pitch.hz;
    const count = Math.max(fewestSamples, (COMPARED_PERIODS * period) & ~3);
    for (let index = 0; index < MULTIPLES.length; index++) {
      this.shifted.measure(
        samples,
        (STEPS_PER_SAMPLE * MULTIPLES[index] * period + 0.5) | 0,
        count,
        differences,
        index,
      );
    }
    const worst = Math.max(differences[HALF], differences[UNRELATED]);
    const own = differences[OWN];
    let best = OWN;
    for (let index = 0; index < UNRELATED && best === OWN; index++) {
      const difference = differences[index];
      const exact = difference < exactMisfit * worst;
      const perfect = difference < PERFECT_MISFIT * worst && difference < 3 * own + 1e-4 * worst;
      if (index < OWN && (perfect || (exact && difference < EQUAL_FIT * own))) best = index;
      if (index > OWN && exact && own > LONGER_ADVANTAGE * Math.max(difference, PERFECT_MISFIT * worst)) best = index;
    }
    pitch.hz /= MULTIPLES[best];
    this.misfit = differences[best] < worst ? differences[best] / worst : 1;
    return this.misfit < exactMisfit;
  }
}
