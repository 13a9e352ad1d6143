import { SILENT_POWER } from '../common.ts';
import { PAPERS_GEOMETRY } from '../geometry.ts';
import { LagCurves } from '../lag-curves.ts';
import type { Curve, Detector, DetectorContext, Estimate, PitchRange } from '../method.ts';
import { Chances } from './chances.ts';
import { Features } from './features.ts';
import { CANDIDATES, HOP_SAMPLES, RATE_HZ, SAMPLES_AFTER, SAMPLES_BEFORE, SUMMARY_START, UNIT } from './layout.ts';
import liveWeights from './live.weights.json' with { type: 'json' };
import { Network } from './network.ts';
import { Refiner } from './refiner.ts';
import { LIVE_SHAPE } from './shapes.ts';

/** A note may lie a semitone outside the range: a piano's top C is tuned well above 4200 Hz. */
const GRACE = 2 ** (1 / 12);
/** A guess less likely than this is not worth its last cents. */
const REFINED_CONFIDENCE = 0.02;

/** wacf-net: features → network → the likeliest pitch → its last cents. The range only limits what is reported. */
export class NetDetector implements Detector {
  readonly rateHz = RATE_HZ;
  readonly samplesBefore = SAMPLES_BEFORE;
  readonly samplesAfter: number = SAMPLES_AFTER;
  protected readonly features: Features;
  protected readonly network: Network;
  /** The logits of the frame to be reported. */
  protected readonly scores: Float32Array;
  protected readonly threshold: number;
  private readonly range: PitchRange;
  private readonly chances: Chances;
  private readonly refiner: Refiner;
  private readonly papersCurves: LagCurves;
  private chosenHz = Number.NaN;

  constructor({ range, settings, workspace }: DetectorContext) {
    this.range = range;
    this.threshold = settings.threshold as number;
    this.features = new Features(workspace);
    this.network = new Network(LIVE_SHAPE, liveWeights.weights, workspace);
    this.scores = workspace.floats(CANDIDATES + 1);
    this.chances = new Chances(this.scores, range, workspace);
    this.refiner = new Refiner(RATE_HZ, SAMPLES_BEFORE, SAMPLES_BEFORE + SAMPLES_AFTER, workspace);
    this.papersCurves = new LagCurves(PAPERS_GEOMETRY, 1, workspace);
  }

  analyse(samples: Float32Array, out: Estimate): void {
    this.score(samples);
    this.chances.findBest(out);
    if (this.isSilent(samples)) {
      out.hz = 0;
      out.confidence = 0;
    } else {
      this.refine(samples, out);
      out.voiced = this.isVoiced(out);
      this.keepToRange(samples, out);
    }
    this.chosenHz = out.hz;
  }

  /** The paper's curves at the instant reported, with the network's choice marked on η, and then its belief. */
  curves(samples: Float32Array): Curve[] {
    const chosen = this.chosenHz > 0 ? 1 / this.chosenHz : undefined;
    this.papersCurves.compute(samples, SAMPLES_BEFORE - PAPERS_GEOMETRY.frameSamples / 2);
    return [...this.papersCurves.describe(), this.chances.describe()].map((curve) =>
      curve.id === 'eta' || curve.id === 'belief' ? { ...curve, chosen } : curve,
    );
  }

  /** Fills `scores`. */
  protected score(samples: Float32Array): void {
    this.features.compute(samples, samples.length);
    this.stepNetwork();
    this.scores.set(this.network.scores);
  }

  protected stepNetwork(): void {
    const { values } = this.features;
    const { summary } = this.network;
    for (let i = 0; i < summary.length; i++) summary[i] = values[SUMMARY_START + i] / UNIT;
    this.network.step(values);
  }

  /** The one rule: where the 20 ms around the instant are digital silence, there is no pitch, nor any guess at one. */
  protected isSilent(samples: Float32Array): boolean {
    for (let n = SAMPLES_BEFORE - HOP_SAMPLES; n < SAMPLES_BEFORE + HOP_SAMPLES; n++)
      if (samples[n] * samples[n] > SILENT_POWER) return false;
    return true;
  }

  /** A leap to the wrong note does more harm than a gap, so its chance counts against the frame. */
  protected isVoiced({ confidence }: Estimate): boolean {
    return Math.max(0, confidence - this.chances.farChance) >= this.threshold;
  }

  protected refine(samples: Float32Array, out: Estimate): void {
    if (out.confidence >= REFINED_CONFIDENCE) this.refiner.refine(samples, out);
  }

  /** A pitch outside the range is unvoiced, and the best guess within the range takes its place. */
  private keepToRange(samples: Float32Array, out: Estimate): void {
    const { minHz, maxHz } = this.range;
    const grace = out.voiced ? GRACE : 1;
    if (out.hz * grace >= minHz && out.hz <= maxHz * grace) return;
    if (out.voiced) out.outside = out.hz > maxHz ? 1 : -1;
    out.voiced = false;
    this.chances.findBestInRange(out);
    this.refine(samples, out);
    out.hz = Math.min(maxHz, Math.max(minHz, out.hz));
  }
}
