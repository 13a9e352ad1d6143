import type { Floats } from '../../dsp/kernels/workspace.ts';
import type { LagCurves } from '../lag-curves.ts';
import type { Curve, Detector, DetectorContext, Estimate, PitchRange } from '../method.ts';
import type { Settings } from '../settings.ts';
import { Decider, type DeciderStep } from './decider/decider.ts';
import { Features } from './features/features.ts';
import { HOP_SAMPLES, LOOKAHEAD_FRAMES, RATE_HZ, SAMPLES_AFTER, SAMPLES_BEFORE } from './layout.ts';
import { MainsMarks } from './scorer/mains.ts';
import { LiveScorer, type Scorer, type ScorerPart } from './scorer/scorer.ts';

export interface NetParts {
  /** In place of the live scorer. */
  scorer?: ScorerPart;
  without?: DeciderStep;
}

/** wacf-net: samples → features → scorer → decider. */
export class NetDetector implements Detector {
  readonly rateHz = RATE_HZ;
  readonly samplesBefore = SAMPLES_BEFORE;
  readonly samplesAfter: number;
  private readonly features: Features;
  private readonly mains: MainsMarks;
  private readonly scorer: Scorer;
  private readonly decider: Decider;
  private hasBegun = false;
  private chosenHz = Number.NaN;

  constructor({ range, settings, workspace }: DetectorContext, parts: NetParts = {}) {
    const live = new LiveScorer(workspace);
    this.scorer = parts.scorer?.(live, workspace) ?? live;
    this.features = new Features(workspace, LOOKAHEAD_FRAMES + this.scorer.waitedFrames);
    this.mains = new MainsMarks(this.features.values);
    this.decider = new Decider(this.scorer.scores, workspace, parts.without);
    this.samplesAfter = SAMPLES_AFTER + this.scorer.waitedFrames * HOP_SAMPLES;
    this.adjust(range, settings);
  }

  get paper(): LagCurves {
    return this.features.lags.oldest;
  }

  adjust(range: PitchRange, settings: Settings): void {
    this.decider.adjust(range, settings.threshold as number);
  }

  analyse(samples: Floats, out: Estimate): void {
    const { features, scorer } = this;
    // Before the first frame, the scorer must hear all those that it waits for.
    for (let framesBack = this.hasBegun ? 0 : scorer.waitedFrames; framesBack >= 0; framesBack--) {
      features.compute(samples, samples.length - framesBack * HOP_SAMPLES);
      this.mains.showIfFaint();
      scorer.step(features.values);
    }
    this.hasBegun = true;
    this.decider.decide(samples, out);
    this.chosenHz = out.hz;
  }

  /** The paper's curves at the instant reported, with the network's choice marked on η, and then its belief. */
  curves(): Curve[] {
    const chosen = this.chosenHz > 0 ? 1 / this.chosenHz : undefined;
    return [...this.paper.describe(), this.decider.describe()].map((curve) =>
      curve.id === 'eta' || curve.id === 'belief' ? { ...curve, chosen } : curve,
    );
  }
}
