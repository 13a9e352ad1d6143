import { fitGeometry } from '../geometry.ts';
import { LagCurves } from '../lag-curves.ts';
import type { Curve, Detector, DetectorContext, Estimate, HighPassSection, PitchRange } from '../method.ts';
import { Chances } from './chances.ts';
import { Features } from './features.ts';
import { FRAME_SAMPLES, RATE_HZ, REACH_SAMPLES } from './layout.ts';
import { LevelGate } from './level-gate.ts';
import { Network } from './network.ts';
import { PeriodCheck, type Strictness } from './period-check.ts';
import { Refiner } from './refiner.ts';
import { RoomTone } from './room-tone.ts';

/** A pitch is reported when it is more likely right than not. */
const VOICED_CONFIDENCE = 0.5;
/** A waveform that repeats to within −23 dB settles the matter. */
const VOICE_STRICTNESS: Strictness = { exactMisfit: 0.005, fewestSamples: 200 };
const EXACT_CONFIDENCE = 0.95;
/** Unless the sound is 15 dB under the running level, like hum in the pauses of a voice. */
const FOREGROUND_POWER_SHARE = 0.03;
/** A note may be this far out of the range, as a ratio: a piano's top C is tuned above 4200 Hz. */
const RANGE_SLACK = 1.03;

/** An inverse Chebyshev filter: about 30 dB down below 30 Hz, yet it delays a 100 Hz tone by under 2 ms. */
export const RUMBLE_FILTER: readonly HighPassSection[] = [
  { hz: 46.2, q: 1.63, nullHz: 27.7 },
  { hz: 38.7, q: 0.567 },
];

/** wacf-net from 50 to 1100 Hz: features → network → the likeliest pitch → its last cents → a look at the waveform. */
export class VoiceDetector implements Detector {
  readonly rateHz = RATE_HZ;
  readonly samplesBefore = REACH_SAMPLES;
  readonly samplesAfter = REACH_SAMPLES;
  readonly highPass = RUMBLE_FILTER;
  readonly check: PeriodCheck;
  private readonly gate = new LevelGate();
  private readonly roomTone = new RoomTone();
  private readonly range: PitchRange;
  private readonly features: Features;
  private readonly network: Network;
  private readonly chances: Chances;
  private readonly refiner: Refiner;
  private readonly shownCurves: LagCurves;
  /** The chance that is left for guesses after the first. */
  private shareOfOthers = Number.NaN;
  private chosenHz = Number.NaN;

  constructor({ range, workspace }: DetectorContext, strictness = VOICE_STRICTNESS) {
    this.range = range;
    this.features = new Features(workspace);
    this.network = new Network(workspace);
    this.chances = new Chances(range);
    this.refiner = new Refiner(RATE_HZ, REACH_SAMPLES, workspace);
    this.check = new PeriodCheck(strictness, workspace);
    this.shownCurves = new LagCurves(fitGeometry(range, RATE_HZ, FRAME_SAMPLES), 1, workspace);
  }

  analyse(samples: Float32Array, out: Estimate): void {
    this.features.compute(samples);
    this.network.step(this.features.values);
    this.chances.update(this.network.scores);
    this.gate.update(samples);
    this.shareOfOthers = this.gate.open ? 1 : 0;
    this.nextGuess(samples, out);
    const exact = out.hz > 0 && this.consultWaveform(samples, out);
    out.voiced = out.confidence >= VOICED_CONFIDENCE;
    if (this.roomTone.explains(out, this.gate, this.features.spectra.long) && !exact) {
      out.confidence = 0;
      out.voiced = false;
      this.shareOfOthers = 0;
    }
    this.chosenHz = out.hz;
  }

  nextGuess(samples: Float32Array, out: Estimate): void {
    if (this.gate.silent) return;
    this.chances.takeBest(out);
    out.confidence *= this.shareOfOthers;
    if (out.hz > 0) this.refiner.refine(samples, out);
  }

  curves(samples: Float32Array): Curve[] {
    return describeChoice(this.shownCurves, samples, this.chosenHz);
  }

  /** Returns whether the waveform repeats exactly at the pitch. */
  private consultWaveform(samples: Float32Array, out: Estimate): boolean {
    const networkHz = out.hz;
    const exact = this.check.settle(samples, out);
    if (out.hz > RANGE_SLACK * this.range.maxHz || RANGE_SLACK * out.hz < this.range.minHz) {
      out.hz = networkHz;
      out.confidence = 0;
      this.shareOfOthers = 0;
      this.check.misfit = 1;
      return false;
    }
    if (out.hz !== networkHz) this.refiner.refine(samples, out);
    const foreground = this.gate.open && this.gate.power > FOREGROUND_POWER_SHARE * this.features.meanPower;
    if (exact && foreground && out.confidence < EXACT_CONFIDENCE) {
      this.shareOfOthers = (1 - EXACT_CONFIDENCE) / (1 - out.confidence);
      out.confidence = EXACT_CONFIDENCE;
    }
    return exact;
  }
}

/** φ, ψ and η at the instant reported, two frames behind the network's newest, with its choice marked on η. */
export function describeChoice(lagCurves: LagCurves, samples: Float32Array, chosenHz: number): Curve[] {
  lagCurves.compute(samples, (samples.length - lagCurves.geometry.frameSamples) / 2);
  return lagCurves
    .describe()
    .map((curve) => (curve.id === 'eta' && chosenHz > 0 ? { ...curve, chosen: 1 / chosenHz } : curve));
}
