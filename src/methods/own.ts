// A detector that someone else wrote, as a method. It may allocate, throw or never return, so it stays off the audio thread.
import { lagCurve, timeCurve } from './common.ts';
import { fitGeometry, PAPERS_GEOMETRY } from './geometry.ts';
import { type Curve, type Detector, type Estimate, FRAMES_PER_SECOND, type Method, type PitchRange } from './method.ts';

export interface DetectContext {
  /** The rate of the frame's samples, in Hz. */
  sampleRate: number;
  /** The range to search, in Hz. */
  minHz: number;
  maxHz: number;
}

export interface Detection {
  /** Hz; 0 when unvoiced. */
  f0: number;
  /** 0–1. The default is 1 when voiced, and 0 when not. */
  confidence?: number;
  /** A value for each lag, in samples from 0, for the page to plot. */
  curve?: ArrayLike<number>;
}

/** Called every 10 ms with the paper's frame, which it may change or keep. Returns Hz, or 0 for unvoiced. */
export type Detect = (frame: Float32Array, context: DetectContext) => number | Detection;

/** What stands for the function where a method must have a name, as in exported JSON. */
export const OWN_METHOD_NAME = 'own';

/** What `detect` threw is the `cause`. */
export class DetectorError extends Error {
  override readonly name = 'DetectorError';
}

function describeAnswer(answer: unknown): string {
  if (answer === undefined) return 'nothing';
  if (answer instanceof Promise) return 'a promise, as an async function does';
  if (Array.isArray(answer) || ArrayBuffer.isView(answer)) return 'an array';
  return typeof answer === 'object' ? 'an object with no number as its f0' : `a ${typeof answer}`;
}

/** Null, NaN, infinity and −1 are all usual ways of finding no pitch. Throws a TypeError for what is no answer at all. */
export function readDetection(answer: unknown): Detection & { confidence: number } {
  const { f0, confidence, curve } = (typeof answer === 'object' && answer ? answer : { f0: answer }) as Detection;
  if (typeof f0 !== 'number' && f0 !== null) {
    throw new TypeError(
      `detect returned ${describeAnswer(answer)}. Return the pitch in Hz, 0 for unvoiced, or { f0, confidence, curve }.`,
    );
  }
  const hz = Number.isFinite(f0) && f0 > 0 ? f0 : 0;
  const sureness = typeof confidence === 'number' ? confidence || 0 : Math.sign(hz);
  const hasCurve = Array.isArray(curve) || ArrayBuffer.isView(curve);
  return { f0: hz, confidence: Math.min(1, Math.max(0, sureness)), ...(hasCurve && { curve }) };
}

class OwnDetector implements Detector {
  readonly rateHz: number;
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  private framesAnalysed = 0;
  private detection: Detection = { f0: 0 };

  constructor(
    private readonly detect: Detect,
    private readonly range: PitchRange,
  ) {
    const { rateHz, frameSamples } = fitGeometry(range, PAPERS_GEOMETRY.rateHz, PAPERS_GEOMETRY.frameSamples);
    this.rateHz = rateHz;
    this.samplesBefore = frameSamples / 2;
    this.samplesAfter = frameSamples / 2;
  }

  analyse(samples: Float32Array, out: Estimate): void {
    const { detect, range } = this;
    const seconds = this.framesAnalysed++ / FRAMES_PER_SECOND;
    try {
      const detection = readDetection(detect(samples.slice(), { sampleRate: this.rateHz, ...range }));
      this.detection = detection;
      out.hz = detection.f0;
      out.confidence = detection.confidence;
      out.voiced = detection.f0 > 0;
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new DetectorError(`The detector failed at ${seconds.toFixed(2)} s: ${reason}`, { cause });
    }
  }

  curves(samples: Float32Array): Curve[] {
    const { rateHz } = this;
    const { f0, curve } = this.detection;
    const frame = timeCurve('frame', 'Frame', samples, rateHz);
    if (!curve) return [frame];
    return [frame, lagCurve(OWN_METHOD_NAME, 'Your curve', Float32Array.from(curve), rateHz, f0 && rateHz / f0)];
  }
}

export const ownMethod = (detect: Detect): Method => ({
  label: 'Your detector',
  summary: 'A function of your own, on the frame that the paper’s detector is given.',
  settings: {},
  createDetector: ({ range }) => new OwnDetector(detect, range),
});
