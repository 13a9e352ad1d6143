import type { Floats, Workspace } from '../../../dsp/kernels/workspace.ts';
import type { Curve, Estimate, PitchRange } from '../../method.ts';
import {
  CANDIDATES,
  CANDIDATES_PER_OCTAVE,
  candidateHz,
  hzToCandidate,
  LOWEST_CANDIDATE_HZ,
  RATE_HZ,
} from '../layout.ts';

/** A pitch within this many candidates, 50 cents, is right. */
const TOLERANCE = 2;
/** One further off than this, half an octave, is another note altogether. */
const FAR = CANDIDATES_PER_OCTAVE / 2;
const NEGLIGIBLE = 0.01;

/** The network's scores as probabilities, and the pitch that they favour. Only the constructor and `describe` allocate. */
export class Chances {
  /** The chance of a pitch that lies far from the one last found. */
  farChance = Number.NaN;
  /** For each candidate, against the highest of those searched, with zeros at both ends. */
  private readonly padded: Floats;
  private readonly weights: Floats;
  /** The highest score, and the sum of the weights. */
  private readonly totals: Floats;
  /** The scores, with those outside the range at their lowest. */
  private readonly inRange: Floats;
  private first = 0;
  private last = 0;
  /** The logarithm of the softmax's denominator. */
  private logTotal = Number.NaN;

  constructor(
    /** Logits, in the workspace: one for each candidate, then one for "unvoiced". */
    private readonly scores: Floats,
    private readonly workspace: Workspace,
  ) {
    this.padded = workspace.floats(CANDIDATES + 2 * TOLERANCE);
    this.weights = this.padded.subarray(TOLERANCE, TOLERANCE + CANDIDATES);
    this.totals = workspace.floats(2);
    this.inRange = workspace.floats(CANDIDATES);
  }

  setRange(range: PitchRange): void {
    this.inRange.fill(Number.NEGATIVE_INFINITY);
    this.first = Math.max(0, Math.round(hzToCandidate(range.minHz)));
    this.last = Math.min(CANDIDATES - 1, Math.round(hzToCandidate(range.maxHz)));
  }

  /** The likeliest pitch of all. Its confidence is the chance of "voiced, and within 50 cents of this". */
  findBest(out: Estimate): void {
    const { scores, totals } = this;
    this.workspace.kernels.exponentiate(scores, this.weights, totals);
    this.logTotal = totals[0] + Math.log(totals[1] + Math.exp(Math.min(80, scores[CANDIDATES] - totals[0])));
    this.choose(out);
  }

  /** After `findBest`: the likeliest pitch in the range, however unlikely. */
  findBestInRange(out: Estimate): void {
    for (let candidate = this.first; candidate <= this.last; candidate++)
      this.inRange[candidate] = this.scores[candidate];
    this.workspace.kernels.exponentiate(this.inRange, this.weights, this.totals);
    this.choose(out);
  }

  /** After `findBest`: the confidence that each period would have, on the lag axis of η. */
  describe(): Curve {
    const chances = this.scores.subarray(0, CANDIDATES).map((score) => Math.exp(score - this.logTotal));
    const lagOf = (candidate: number) => Math.round(RATE_HZ / candidateHz(candidate));
    const values = new Float32Array(lagOf(-0.5) + 1);
    for (let candidate = 0; candidate < CANDIDATES; candidate++) {
      let mass = 0;
      for (let near = candidate - TOLERANCE; near <= candidate + TOLERANCE; near++) mass += chances[near] ?? 0;
      for (let lag = lagOf(candidate + 0.5); lag <= lagOf(candidate - 0.5); lag++)
        values[lag] = Math.max(values[lag], mass);
    }
    return { id: 'belief', label: 'Network’s belief', axis: 'lag', start: 0, step: 1 / RATE_HZ, values };
  }

  private choose(out: Estimate): void {
    const { padded } = this;
    let best = 0;
    let mass = 0;
    for (let at = 0; at < CANDIDATES; at++) {
      // The best five hold a weight of 1 or more, so their middle is hardly next to nothing.
      if (padded[at + TOLERANCE] < NEGLIGIBLE) continue;
      const near = padded[at] + padded[at + 1] + padded[at + 2] + padded[at + 3] + padded[at + 4];
      if (near > mass) {
        mass = near;
        best = at;
      }
    }
    let moment = 0;
    for (let offset = -TOLERANCE; offset <= TOLERANCE; offset++) moment += offset * padded[TOLERANCE + best + offset];
    out.hz = LOWEST_CANDIDATE_HZ * 2 ** ((best + moment / mass) / CANDIDATES_PER_OCTAVE);
    let farMass = this.totals[1];
    for (let at = Math.max(0, best - FAR); at <= Math.min(CANDIDATES - 1, best + FAR); at++)
      farMass -= this.weights[at];
    const scale = Math.exp(this.totals[0] - this.logTotal);
    out.confidence = Math.min(1, mass * scale);
    this.farChance = farMass * scale;
  }
}
