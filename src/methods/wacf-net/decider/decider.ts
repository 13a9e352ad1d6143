import type { Floats, Workspace } from '../../../dsp/kernels/workspace.ts';
import { SILENT_POWER } from '../../common.ts';
import type { Curve, Estimate, PitchRange } from '../../method.ts';
import { HOP_SAMPLES, RATE_HZ, SAMPLES_AFTER, SAMPLES_BEFORE } from '../layout.ts';
import { Chances } from './chances.ts';
import { Refiner } from './refiner.ts';

/** A note may lie a semitone outside the range: a piano's top C is tuned well above 4200 Hz. */
const GRACE = 2 ** (1 / 12);
/** A guess less likely than this is not worth its last cents. */
const REFINED_CONFIDENCE = 0.02;

/** What an ablation can leave out. */
export type DeciderStep = 'refiner' | 'far chance' | 'silence rule';

/** Turns scores into a frame, however they were made. It remembers nothing. Only the constructor and `describe` allocate. */
export class Decider {
  private readonly chances: Chances;
  private readonly refiner: Refiner;
  private minHz = Number.NaN;
  private maxHz = Number.NaN;
  private threshold = Number.NaN;

  constructor(
    scores: Floats,
    workspace: Workspace,
    private readonly without?: DeciderStep,
  ) {
    this.chances = new Chances(scores, workspace);
    this.refiner = new Refiner(RATE_HZ, SAMPLES_BEFORE, SAMPLES_BEFORE + SAMPLES_AFTER, workspace);
  }

  /** The range only limits what is reported. */
  adjust(range: PitchRange, threshold: number): void {
    this.minHz = range.minHz;
    this.maxHz = range.maxHz;
    this.threshold = threshold;
    this.chances.setRange(range);
  }

  decide(samples: Float32Array, out: Estimate): void {
    const { chances, without } = this;
    chances.findBest(out);
    if (without !== 'silence rule' && isSilent(samples)) {
      out.hz = 0;
      out.confidence = 0;
      return;
    }
    this.refine(samples, out);
    // A leap to the wrong note does more harm than a gap, so its chance counts against the frame.
    const doubt = without === 'far chance' ? 0 : chances.farChance;
    out.voiced = Math.max(0, out.confidence - doubt) >= this.threshold;
    this.keepToRange(samples, out);
  }

  describe(): Curve {
    return this.chances.describe();
  }

  private refine(samples: Float32Array, out: Estimate): void {
    if (out.confidence >= REFINED_CONFIDENCE && this.without !== 'refiner') this.refiner.refine(samples, out);
  }

  /** A pitch outside the range is unvoiced, and the best guess within the range takes its place. */
  private keepToRange(samples: Float32Array, out: Estimate): void {
    const { minHz, maxHz } = this;
    const grace = out.voiced ? GRACE : 1;
    if (out.hz * grace >= minHz && out.hz <= maxHz * grace) return;
    if (out.voiced) out.outside = out.hz > maxHz ? 1 : -1;
    out.voiced = false;
    this.chances.findBestInRange(out);
    this.refine(samples, out);
    out.hz = Math.min(maxHz, Math.max(minHz, out.hz));
  }
}

/** Where the 20 ms around the instant are digital silence, there is no pitch, nor any guess at one. */
function isSilent(samples: Float32Array): boolean {
  for (let n = SAMPLES_BEFORE - HOP_SAMPLES; n < SAMPLES_BEFORE + HOP_SAMPLES; n++)
    if (samples[n] * samples[n] > SILENT_POWER) return false;
  return true;
}
