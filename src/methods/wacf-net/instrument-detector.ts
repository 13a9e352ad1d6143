import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { Framer } from '../framer.ts';
import { fitGeometry } from '../geometry.ts';
import { LagCurves } from '../lag-curves.ts';
import {
  type Curve,
  type Detector,
  type DetectorContext,
  type Estimate,
  FRAMES_PER_SECOND,
  type PitchRange,
} from '../method.ts';
import { FRAME_SAMPLES, RATE_HZ, REACH_SAMPLES } from './layout.ts';
import { ShiftedDifference, STEPS_PER_SAMPLE } from './shifted-difference.ts';
import { describeChoice, RUMBLE_FILTER, VoiceDetector } from './voice-detector.ts';

/**
 * The network hears the audio at these multiples of its own rate. The fastest keeps to the treble, with the knock of a
 * key or a pick filtered out. The slowest blurs time, so it keeps to the bass.
 *
 * Strings are stiff and decay, so they never repeat as exactly as a held voice does. The more periods are compared, the
 * looser a fit may be without arising by chance.
 */
const LANES = [
  { factor: 4, lowestHz: 700, highestHz: 4400, highPass: [{ hz: 700 }], exactMisfit: 0.25, fewestSamples: 680 },
  { factor: 1, lowestHz: 50, highestHz: 1100, highPass: RUMBLE_FILTER, exactMisfit: 0.08, fewestSamples: 400 },
  { factor: 0.5, lowestHz: 25, highestHz: 130, highPass: [], exactMisfit: 0.08, fewestSamples: 400 },
];
const TOP_RATE_HZ = LANES[0].factor * RATE_HZ;
const HOP_SAMPLES = TOP_RATE_HZ / FRAMES_PER_SECOND;
/** Pitches this close, as a ratio, are the same note. */
const SAME_NOTE = 1.04;
/** Any multiple of a period fits too, so a lower note must fit this many times better, over 40 ms. */
const LOWER_NOTE_ADVANTAGE = 2;
const COMPARED_SAMPLES = 1600;
/** A difference this small, against that at half the period, is a perfect fit. */
const NEGLIGIBLE_DIFFERENCE = 0.01;
/** A note that has begun lasts while its period fits this well, however faint it has become. */
const SUSTAINED_MISFIT = 0.5;
/** In the bass, too few periods are compared for a loose fit to mean anything. */
const LOWEST_SUSTAINED_HZ = 200;
/** Slowed down, frames overlap more than the network expects, and it trusts chance patterns in noise. */
const SLOW_LANE_MISFIT = 0.3;

const isSameNote = (a: Estimate, b: { hz: number }): boolean => a.hz < SAME_NOTE * b.hz && b.hz < SAME_NOTE * a.hz;

/** The network at one analysis rate. At half its own rate, its pitches are an octave lower and its frames twice as long. */
class Lane {
  readonly estimate: Estimate = { hz: Number.NaN, confidence: Number.NaN, voiced: false };
  readonly framer: Framer;
  private readonly detector: VoiceDetector;
  private readonly factor: number;
  /** How far past the instant to be reported the lane has read. */
  private readSamples = 0;

  constructor(
    { factor, lowestHz, highestHz, highPass, ...strictness }: (typeof LANES)[number],
    { minHz, maxHz }: PitchRange,
    workspace: Workspace,
  ) {
    const range = {
      minHz: Math.max(minHz, lowestHz) / factor,
      maxHz: Math.min(maxHz, highestHz) / factor,
    };
    this.factor = factor;
    this.detector = new VoiceDetector({ range, settings: {}, workspace }, strictness);
    const shape = { rateHz: factor * RATE_HZ, samplesBefore: REACH_SAMPLES, samplesAfter: REACH_SAMPLES, highPass };
    this.framer = new Framer(TOP_RATE_HZ, shape, workspace);
  }

  analyse(samples: Float32Array, sounding: { hz: number }): void {
    const { estimate, framer, detector } = this;
    const centre = samples.length >> 1;
    let read = centre + this.readSamples;
    do read = framer.write(samples, read);
    while (!framer.nextFrame());
    this.readSamples = read - centre - HOP_SAMPLES;
    estimate.hz = 0;
    estimate.confidence = 0;
    detector.analyse(framer.frame, estimate);
    estimate.hz *= this.factor;
    if (this.factor < 1 && detector.check.misfit > SLOW_LANE_MISFIT) {
      estimate.confidence *= SLOW_LANE_MISFIT;
      estimate.voiced = false;
    }
    const held = estimate.hz > LOWEST_SUSTAINED_HZ && isSameNote(estimate, sounding);
    if (!estimate.voiced && held && detector.check.misfit < SUSTAINED_MISFIT) {
      estimate.confidence = 1 - detector.check.misfit;
      estimate.voiced = true;
    }
  }
}

/** wacf-net over seven octaves: the same network at three rates, and the waveform to settle their disputes. */
export class InstrumentDetector implements Detector {
  readonly rateHz = TOP_RATE_HZ;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  private readonly lanes: Lane[];
  private readonly shownCurves: LagCurves;
  /** The note of the frame before; 0 for none. */
  private readonly sounding = { hz: Number.NaN };
  private readonly shifted: ShiftedDifference;
  private readonly differences = new Float64Array(3);
  private chosen: Lane;

  constructor({ range, workspace }: DetectorContext) {
    this.lanes = LANES.map((lane) => new Lane(lane, range, workspace));
    this.chosen = this.lanes[0];
    this.shifted = new ShiftedDifference(workspace);
    this.samplesAfter = Math.ceil(Math.max(...this.lanes.map((lane) => lane.framer.delaySeconds)) * TOP_RATE_HZ);
    this.samplesBefore = this.samplesAfter;
    this.shownCurves = new LagCurves(fitGeometry(range, RATE_HZ, FRAME_SAMPLES), 1, workspace);
  }

  analyse(samples: Float32Array, out: Estimate): void {
    const { lanes } = this;
    this.chosen = lanes[0];
    for (let index = 0; index < lanes.length; index++) {
      lanes[index].analyse(samples, this.sounding);
      if (index > 0 && this.beats(lanes[index].estimate, this.chosen.estimate, samples)) this.chosen = lanes[index];
    }
    out.hz = this.chosen.estimate.hz;
    out.confidence = this.chosen.estimate.confidence;
    out.voiced = this.chosen.estimate.voiced;
    this.sounding.hz = out.voiced ? out.hz : 0;
  }

  curves(samples: Float32Array): Curve[] {
    return describeChoice(this.shownCurves, samples, this.chosen.estimate.hz);
  }

  private beats(slower: Estimate, faster: Estimate, samples: Float32Array): boolean {
    if (!slower.voiced || !faster.voiced)
      return slower.voiced || (!faster.voiced && slower.confidence > faster.confidence);
    // The longer frame measures the same note more finely.
    if (isSameNote(slower, faster)) return true;
    const { shifted, differences } = this;
    const longSteps = ((STEPS_PER_SAMPLE * TOP_RATE_HZ) / Math.min(slower.hz, faster.hz) + 0.5) | 0;
    const shortSteps = ((STEPS_PER_SAMPLE * TOP_RATE_HZ) / Math.max(slower.hz, faster.hz) + 0.5) | 0;
    shifted.measure(samples, longSteps, COMPARED_SAMPLES, differences, 0);
    shifted.measure(samples, shortSteps, COMPARED_SAMPLES, differences, 1);
    shifted.measure(samples, shortSteps >> 1, COMPARED_SAMPLES, differences, 2);
    const lowerWins = differences[1] > LOWER_NOTE_ADVANTAGE * differences[0] + NEGLIGIBLE_DIFFERENCE * differences[2];
    return lowerWins === slower.hz < faster.hz;
  }
}
