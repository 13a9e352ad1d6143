// What the ACF, the AMDF and η each make of the paper's frame, with as much noise added as is asked for.
import { highestPeak, lagrangeOffset } from '../../../dsp/peaks.ts';
import { centsBetween, decibelsToGain, rootMeanSquare } from '../../../dsp/units.ts';
import { PAPERS_GEOMETRY } from '../../../methods/geometry.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { normal, seededRandom } from '../../../synthesis/random.ts';
import { framesBetween } from '../../plot/contour-data.ts';
import type { History } from '../../session/history.ts';
import { isRaced, type LiveFrame, RIVALS, type Rival, voicingRivals } from '../../session/live-frame.ts';
import { PaperFrames } from '../../session/paper-frames.ts';

const { rateHz, frameSamples, minLag, maxLag } = PAPERS_GEOMETRY;
const SEMITONE = 2 ** (1 / 12);
/** A prime, so that a frame's noise does not come round again for minutes. */
const NOISE_SAMPLES = 20_011;
/** The search for a disagreement analyses this much at a time. */
const SEARCH_SECONDS = 1;
const MAX_KEPT_ANSWERS = 15_000;

/** Lags in samples, between whole ones. */
export interface Choice {
  best?: number;
  runnerUp?: number;
}

export interface Analysis {
  time: number;
  /** Why nothing is chosen, if nothing is. */
  excuse: '' | 'no pitch' | 'too high' | 'too low';
  samples: Float32Array;
  /** φ as it is. ψ is scaled to its greatest value, and η to its highest peak, so that all three fit one axis. */
  curves: Record<Rival, Float32Array>;
  choices: Record<Rival, Choice>;
}

/** Each curve's pitch in Hz, or 0, beside `f0`, which the page's own method found in the sound without noise. */
export type Answers = Record<Rival | 'time' | 'f0', number>;

export const hzOfLag = (lag: number | undefined): number => (lag ? rateHz / lag : 0);

const forEachRival = <Value>(make: (rival: Rival) => Value) =>
  Object.fromEntries(RIVALS.map((rival) => [rival, make(rival)])) as Record<Rival, Value>;

export const pitchesOf = (choices?: Analysis['choices']): Record<Rival, number> =>
  forEachRival((rival) => hzOfLag(choices?.[rival].best));

/** The highest peak, and the highest that is over a semitone from it: a ripple on the winner is no rival. */
export function choose(scores: Float32Array): Choice {
  const place = (lag: number) =>
    lag < 0 ? undefined : lag + lagrangeOffset(scores[lag - 1], scores[lag], scores[lag + 1]);
  const best = highestPeak(scores, minLag, maxLag);
  if (best < 0) return {};
  const shorter = highestPeak(scores, minLag, Math.floor(best / SEMITONE));
  const longer = highestPeak(scores, Math.ceil(best * SEMITONE), maxLag);
  const runnerUp = shorter < 0 || scores[longer] > scores[shorter] ? longer : shorter;
  return { best: place(best), runnerUp: place(runnerUp) };
}

/** Whether any two are over a semitone apart. */
export function disagree(pitchesHz: Record<Rival, number>): boolean {
  const all = RIVALS.map((rival) => pitchesHz[rival]);
  return Math.max(...all) > 0 && centsBetween(Math.max(...all), Math.min(...all)) > 100;
}

/** Judged without the added noise, so that the curves go on choosing however much there is. */
function excuseFor(frame: LiveFrame | undefined): Analysis['excuse'] {
  if (!frame) return 'no pitch';
  if (frame.f0 > 0 && !isRaced(frame)) return frame.f0 > rateHz / maxLag ? 'too high' : 'too low';
  // The range in Settings may leave out a pitch that the paper's frame can hold.
  return frame.f0 > 0 || (frame.outside !== 0 && voicingRivals(frame).includes('eta')) ? '' : 'no pitch';
}

export class Contest {
  private readonly frames: PaperFrames;
  private readonly noise: Float32Array;
  private readonly noisy = new Float32Array(frameSamples);
  private readonly answers = new Map<LiveFrame, Answers>();
  private answersSnrDb: number | undefined;

  constructor(
    private readonly history: History,
    readonly sampleRate: number,
  ) {
    this.frames = new PaperFrames(history, sampleRate);
    const random = seededRandom(1);
    this.noise = Float32Array.from({ length: NOISE_SAMPLES }, () => normal(random));
  }

  /** The number of the newest frame that can be analysed. */
  get newest(): number {
    return Math.min(this.frames.newest, Math.round(this.history.endSeconds * FRAMES_PER_SECOND));
  }

  analyse(frame: number, snrDb: number | undefined): Analysis {
    const time = frame / FRAMES_PER_SECOND;
    const found = this.run(frame, snrDb);
    const { acf, amdf, eta } = this.frames.curves;
    const scaled = (values: Float32Array, top: number) => values.map((value) => (top > 0 ? value / top : 0));
    const etaTop = eta[Math.round(found.eta.best ?? minLag)];
    const excuse = excuseFor(this.history.frameAt(time));
    return {
      time,
      excuse,
      samples: this.frames.curves.frame.slice(0, frameSamples),
      curves: { acf: acf.slice(), amdf: scaled(amdf, Math.max(...amdf)), eta: scaled(eta, Math.abs(etaTop)) },
      choices: excuse ? forEachRival(() => ({})) : found,
    };
  }

  answersBetween(start: number, end: number, snrDb: number | undefined): Answers[] {
    const { answers } = this;
    if (snrDb !== this.answersSnrDb || answers.size > MAX_KEPT_ANSWERS) answers.clear();
    this.answersSnrDb = snrDb;
    return framesBetween(this.history.frames, start, end).map((frame) => {
      const known = answers.get(frame);
      if (known) return known;
      const number = Math.round(frame.time * FRAMES_PER_SECOND);
      const isComplete = number <= this.frames.newest;
      const choices = isComplete && !excuseFor(frame) ? this.run(number, snrDb) : undefined;
      const found = { time: frame.time, f0: frame.f0, ...pitchesOf(choices) };
      if (isComplete) answers.set(frame, found);
      return found;
    });
  }

  /** The time of the last frame of the nearest stretch of disagreement: after a time, or with −1 before it. */
  findDisagreement(seconds: number, direction: 1 | -1, snrDb: number | undefined): number | undefined {
    const [first, last] = [this.history.frames[0]?.time ?? 0, this.history.endSeconds];
    const hop = 1 / FRAMES_PER_SECOND;
    const from = Math.min(seconds, last + hop);
    for (let near = from; direction > 0 ? near <= last : near >= first; near += direction * SEARCH_SECONDS) {
      const [start, end] = [near, near + direction * SEARCH_SECONDS].sort((a, b) => a - b);
      const all = this.answersBetween(start, end + hop, snrDb);
      const ends = all.filter((each, i) => {
        const isLast = all[i + 1] ? !disagree(all[i + 1]) : each.time === last;
        return disagree(each) && isLast && direction * (each.time - from) > hop / 2;
      });
      if (ends.length > 0) return ends.at(direction > 0 ? 0 : -1)?.time;
    }
    return undefined;
  }

  /** A sample's noise depends only on its time, so a frame looks the same at each visit, and slides with the sound. */
  private run(frame: number, snrDb: number | undefined): Record<Rival, Choice> {
    const { noise, noisy } = this;
    const { curves } = this.frames;
    const clean = this.frames.at(frame);
    const gain = snrDb === undefined ? 0 : rootMeanSquare(clean) / decibelsToGain(snrDb);
    const first = (frame * rateHz) / FRAMES_PER_SECOND;
    for (let n = 0; n < frameSamples; n++) noisy[n] = clean[n] + gain * noise[(first + n) % NOISE_SAMPLES];
    curves.compute(noisy, 0);
    return { acf: choose(curves.acf), amdf: choose(curves.amdf.map((value) => -value)), eta: choose(curves.eta) };
  }
}
