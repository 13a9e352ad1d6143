import type { Floats, Shorts, Workspace } from '../../../dsp/kernels/workspace.ts';
import { SUMMARY_START, UNIT } from '../layout.ts';
import liveWeights from '../weights/live.weights.json' with { type: 'json' };
import { Network } from './network.ts';
import { LIVE_SHAPE } from './shapes.ts';
import type { WeightsFile } from './weights.ts';

/** Turns features into a chance for each pitch, with a memory of its own. It knows no range and no threshold. */
export interface Scorer {
  /** Logits: one for each candidate, then one for "unvoiced". */
  readonly scores: Floats;
  /** How many frames later than the live network's its scores come. */
  readonly waitedFrames: number;
  /** Takes the next frame's features, which it may change. Does not allocate. */
  step(features: Shorts): void;
}

/** Makes another scorer out of the live one. */
export type ScorerPart = (live: LiveScorer, workspace: Workspace) => Scorer;

export class LiveScorer implements Scorer {
  readonly network: Network;
  readonly scores: Floats;
  readonly waitedFrames = 0;

  constructor(workspace: Workspace, weights: WeightsFile = liveWeights) {
    this.network = new Network(LIVE_SHAPE, weights, workspace);
    this.scores = this.network.scores;
  }

  step(features: Shorts): void {
    const { summary } = this.network;
    for (let i = 0; i < summary.length; i++) summary[i] = features[SUMMARY_START + i] / UNIT;
    this.network.step(features);
  }
}
