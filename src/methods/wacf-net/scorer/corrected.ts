import type { Workspace } from '../../../dsp/kernels/workspace.ts';
import { Network } from './network.ts';
import type { LiveScorer, Scorer } from './scorer.ts';
import { lookaheadFrames, type NetworkShape } from './shapes.ts';
import type { WeightsFile } from './weights.ts';

/** A second network waits for what comes next, and corrects the first one's scores. */
export function corrected(live: LiveScorer, shape: NetworkShape, weights: WeightsFile, workspace: Workspace): Scorer {
  const waitedFrames = lookaheadFrames(shape);
  const network = new Network(shape, weights, workspace);
  const { firstActivations, activations, context } = live.network;
  const input = workspace.shorts(firstActivations.length + activations.length);
  const scores = workspace.floats(live.scores.length);
  /** The live scores of the frames that are waiting, in a ring. */
  const waiting = Array.from({ length: waitedFrames + 1 }, () => new Float32Array(scores.length));
  let steps = 0;
  return {
    scores,
    waitedFrames,
    step(features) {
      live.step(features);
      waiting[steps++ % waiting.length].set(live.scores);
      input.set(firstActivations);
      input.set(activations, firstActivations.length);
      network.summary.set(context);
      network.step(input);
      const oldest = waiting[steps % waiting.length];
      for (let i = 0; i < scores.length; i++) scores[i] = oldest[i] + network.scores[i];
    },
  };
}
