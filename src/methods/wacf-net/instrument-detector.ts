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
import { CANDIDATES, candidateHz, FRAME_SAMPLES, RATE_HZ, REACH_SAMPLES } from './layout.ts';
import { describeChoice, VoiceDetector } from './voice-detector.ts';

/** The network hears the audio at these multiples of its own rate. The slowest blurs time, so it keeps to the bass. */
const LANES = [
  { factor: 4, highestHz: Number.POSITIVE_INFINITY },
  { factor: 1, highestHz: Number.POSITIVE_INFINITY },
  { factor: 0.5, highestHz: 130 },
];
const TOP_RATE_HZ = LANES[0].factor * RATE_HZ;
const HOP_SAMPLES = TOP_RATE_HZ / FRAMES_PER_SECOND;
/** Pitches this close, as a ratio, are the same note. */
const SAME_NOTE = 1.04;
/** A lower note wins only if its period fits the waveform better by this much, since any multiple of a period fits. */
const LOWER_NOTE_MARGIN = 0.03;
/** Strings are stiff and decay, so they never repeat as exactly as a held voice does. */
const EXACT_MISFIT = 0.08;
/** A note that has begun lasts while its period fits this well, however faint it has become. */
const SUSTAINED_MISFIT = 0.5;

const isSameNote = (a: Estimate, b: { hz: number }): boolean => a.hz < SAME_NOTE * b.hz && b.hz < SAME_NOTE * a.hz;

/** The network at one analysis rate. At half its own rate, its pitches are an octave lower and its frames twice as long. */
class Lane {
  readonly estimate: Estimate = { hz: Number.NaN, confidence: Number.NaN, voiced: false };
  readonly framer: Framer;
  readonly detector: VoiceDetector;
  private readonly factor: number;
  /** How far past the instant to be reported the lane has read. */
  private readSamples = 0;

  constructor({ factor, highestHz }: (typeof LANES)[number], { minHz, maxHz }: PitchRange, workspace: Workspace) {
    const range = {
      minHz: Math.max(candidateHz(0), minHz / factor),
      maxHz: Math.min(candidateHz(CANDIDATES - 1), Math.min(maxHz, highestHz) / factor),
    };
    this.factor = factor;
    this.detector = new VoiceDetector({ range, settings: {}, workspace }, EXACT_MISFIT);
    const shape = { rateHz: factor * RATE_HZ, samplesBefore: REACH_SAMPLES, samplesAfter: REACH_SAMPLES };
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
    if (!estimate.voiced && isSameNote(estimate, sounding) && detector.check.misfit < SUSTAINED_MISFIT) {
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
  private chosen: Lane;

  constructor({ range, workspace }: DetectorContext) {
    this.lanes = LANES.map((lane) => new Lane(lane, range, workspace));
    this.chosen = this.lanes[0];
    this.samplesAfter = Math.ceil(Math.max(...this.lanes.map((lane) => lane.framer.delaySeconds)) * TOP_RATE_HZ);
    this.samplesBefore = this.samplesAfter;
    this.shownCurves = new LagCurves(fitGeometry(range, RATE_HZ, FRAME_SAMPLES), 1, workspace);
  }

  analyse(samples: Float32Array, out: Estimate): void {
    const { lanes } = this;
    this.chosen = lanes[0];
    for (let index = 0; index < lanes.length; index++) {
      lanes[index].analyse(samples, this.sounding);
      if (index > 0 && beats(lanes[index], this.chosen)) this.chosen = lanes[index];
    }
    out.hz = this.chosen.estimate.hz;
    out.confidence = this.chosen.estimate.confidence;
    out.voiced = this.chosen.estimate.voiced;
    this.sounding.hz = out.voiced ? out.hz : 0;
  }

  curves(samples: Float32Array): Curve[] {
    return describeChoice(this.shownCurves, samples, this.chosen.estimate.hz);
  }
}

/** `slower` has the lower rate. */
function beats(slower: Lane, faster: Lane): boolean {
  if (!slower.estimate.voiced || !faster.estimate.voiced)
    return slower.estimate.confidence > faster.estimate.confidence;
  // The longer frame measures the same note more finely.
  if (isSameNote(slower.estimate, faster.estimate)) return true;
  const margin = slower.estimate.hz < faster.estimate.hz ? LOWER_NOTE_MARGIN : -LOWER_NOTE_MARGIN;
  return slower.detector.check.misfit + margin < faster.detector.check.misfit;
}
