import type { Estimate, PitchRange } from '../method.ts';
import { CANDIDATES, CANDIDATES_PER_OCTAVE, hzToCandidate, LOWEST_CANDIDATE_HZ } from './layout.ts';

/** A pitch within this many candidates, 50 cents, is right. */
const TOLERANCE = 2;
/** Scores this far under the highest have no chance worth an exponential. */
const HOPELESS = -12;

/** The network's scores as probabilities, and the pitches in a range that they favour. Only the constructor allocates. */
export class Chances {
  /** For each candidate, with zeros at both ends. */
  private readonly chances = new Float32Array(CANDIDATES + 2 * TOLERANCE);
  private readonly first: number;
  private readonly last: number;

  constructor(range: PitchRange) {
    this.first = Math.max(0, Math.floor(hzToCandidate(range.minHz)));
    this.last = Math.min(CANDIDATES - 1, Math.ceil(hzToCandidate(range.maxHz)));
  }

  /** A softmax. */
  update(scores: Float32Array): void {
    const { chances } = this;
    let highest = scores[0];
    for (let candidate = 1; candidate < CANDIDATES; candidate++)
      if (scores[candidate] > highest) highest = scores[candidate];
    let highestInRange = scores[this.first];
    for (let candidate = this.first; candidate <= this.last; candidate++) {
      if (scores[candidate] > highestInRange) highestInRange = scores[candidate];
    }
    let total = Math.exp(Math.min(40, scores[CANDIDATES] - highest));
    for (let candidate = 0; candidate < CANDIDATES; candidate++) {
      const chance = scores[candidate] - highestInRange > HOPELESS ? Math.exp(scores[candidate] - highest) : 0;
      chances[TOLERANCE + candidate] = chance;
      total += chance;
    }
    const scale = 1 / total;
    for (let i = 0; i < chances.length; i++) chances[i] *= scale;
  }

  /**
   * Takes out the likeliest pitch left, so that the next call finds the runner-up. Its confidence is the chance of
   * "voiced, and within 50 cents of this".
   */
  takeBest(out: Pick<Estimate, 'hz' | 'confidence'>): void {
    const { chances } = this;
    let best = this.first;
    let mass = 0;
    for (let at = this.first; at <= this.last; at++) {
      const sum = chances[at] + chances[at + 1] + chances[at + 2] + chances[at + 3] + chances[at + 4];
      if (sum > mass) {
        mass = sum;
        best = at;
      }
    }
    let moment = 0;
    for (let offset = -TOLERANCE; offset <= TOLERANCE; offset++) {
      moment += offset * chances[TOLERANCE + best + offset];
      chances[TOLERANCE + best + offset] = 0;
    }
    out.hz = mass > 0 ? LOWEST_CANDIDATE_HZ * 2 ** ((best + moment / mass) / CANDIDATES_PER_OCTAVE) : 0;
    out.confidence = Math.min(1, mass);
  }
}
