import hindsightWeights from '../weights/hindsight.weights.json' with { type: 'json' };
import { Network } from './network.ts';
import type { ScorerPart } from './scorer.ts';
import { HINDSIGHT_SHAPE, lookaheadFrames } from './shapes.ts';

/** For recordings: a second network waits for what comes next, and corrects the live one's scores. */
export const withHindsight: ScorerPart = (live, workspace) => {
  const waitedFrames = lookaheadFrames(HINDSIGHT_SHAPE);
  const network = new Network(HINDSIGHT_SHAPE, hindsightWeights, workspace);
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
};
