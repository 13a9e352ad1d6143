import type { DetectorContext } from '../method.ts';
import { NetDetector } from './detector.ts';
import hindsightWeights from './hindsight.weights.json' with { type: 'json' };
import { HOP_SAMPLES, SAMPLES_AFTER } from './layout.ts';
import { Network } from './network.ts';
import { HINDSIGHT_SHAPE, lookaheadFrames } from './shapes.ts';

const WAITED_FRAMES = lookaheadFrames(HINDSIGHT_SHAPE);

/** wacf-net for recordings: a second network waits for what comes next, and corrects the live one's scores. */
export class HindsightDetector extends NetDetector {
  override readonly samplesAfter = SAMPLES_AFTER + WAITED_FRAMES * HOP_SAMPLES;
  private readonly hindsight: Network;
  /** The live scores of the frames that are waiting, in a ring. */
  private readonly waiting = Array.from({ length: WAITED_FRAMES + 1 }, () => new Float32Array(this.scores.length));
  private steps = 0;

  constructor(context: DetectorContext) {
    super(context);
    this.hindsight = new Network(HINDSIGHT_SHAPE, hindsightWeights.weights, context.workspace);
  }

  protected override score(samples: Float32Array): void {
    const { network, hindsight, waiting, scores } = this;
    // Before the first frame, the networks must hear all those that it waits for.
    for (let framesBack = this.steps === 0 ? WAITED_FRAMES : 0; framesBack >= 0; framesBack--) {
      this.features.compute(samples, samples.length - framesBack * HOP_SAMPLES);
      this.stepNetwork();
      waiting[this.steps++ % waiting.length].set(network.scores);
      hindsight.summary.set(network.context);
      hindsight.step(network.activations);
    }
    const live = waiting[this.steps % waiting.length];
    for (let i = 0; i < scores.length; i++) scores[i] = live[i] + hindsight.scores[i];
  }
}
