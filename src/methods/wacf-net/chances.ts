import type { Curve, Estimate, PitchRange } from '../method.ts';
import {
  CANDIDATES,
  CANDIDATES_PER_OCTAVE,
  candidateHz,
  hzToCandidate,
  LOWEST_CANDIDATE_HZ,
  RATE_HZ,
} from './layout.ts';

/** A pitch within this many candidates, 50 cents, is right. */
const TOLERANCE = 2;
/** Scores this far under the highest have no chance worth an exponential. */
const HOPELESS = -10;

/** The network's scores as probabilities, and the pitch that they favour. Only the constructor and `describe` allocate. */
export class Chances {
  /** For each candidate, against the highest of those searched, with zeros at both ends. */
  private readonly weights = new Float32Array(CANDIDATES + 2 * TOLERANCE);
  private readonly first: number;
  private readonly last: number;
  private highest = Number.NaN;
  private sum = Number.NaN;
  /** The logarithm of the softmax's denominator. */
  private logTotal = Number.NaN;

  constructor(
    /** Logits: one for each candidate, then one for "unvoiced". */
    private readonly scores: Float32Array,
    range: PitchRange,
  ) {
    this.first = Math.max(0, Math.round(hzToCandidate(range.minHz)));
    this.last = Math.min(CANDIDATES - 1, Math.round(hzToCandidate(range.maxHz)));
  }

  /** The likeliest pitch of all. Its confidence is the chance of "voiced, and within 50 cents of this". */
  findBest(out: Estimate): void {
    this.search(0, CANDIDATES - 1, out);
    this.logTotal = this.highest + Math.log(this.sum + Math.exp(Math.min(80, this.scores[CANDIDATES] - this.highest)));
    out.confidence = Math.min(1, out.confidence * Math.exp(this.highest - this.logTotal));
  }

  /** After `findBest`: the likeliest pitch in the range, however unlikely. */
  findBestInRange(out: Estimate): void {
    this.search(this.first, this.last, out);
    out.confidence = Math.min(1, out.confidence * Math.exp(this.highest - this.logTotal));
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

  /** Leaves the summed weight around the best pitch in `out.confidence`. */
  private search(first: number, last: number, out: Estimate): void {
    const { scores, weights } = this;
    let highest = scores[first];
    for (let candidate = first; candidate <= last; candidate++)
      if (scores[candidate] > highest) highest = scores[candidate];
    weights.fill(0);
    let sum = 0;
    for (let candidate = first; candidate <= last; candidate++) {
      if (scores[candidate] - highest < HOPELESS) continue;
      weights[TOLERANCE + candidate] = Math.exp(scores[candidate] - highest);
      sum += weights[TOLERANCE + candidate];
    }
    let best = first;
    let mass = 0;
    for (let at = first; at <= last; at++) {
      const near = weights[at] + weights[at + 1] + weights[at + 2] + weights[at + 3] + weights[at + 4];
      if (near > mass) {
        mass = near;
        best = at;
      }
    }
    let moment = 0;
    for (let offset = -TOLERANCE; offset <= TOLERANCE; offset++) moment += offset * weights[TOLERANCE + best + offset];
    this.highest = highest;
    this.sum = sum;
    out.hz = LOWEST_CANDIDATE_HZ * 2 ** ((best + moment / mass) / CANDIDATES_PER_OCTAVE);
    out.confidence = mass;
  }
}
