// Shimamura and Kobayashi's detector as they gave it, beside what the ACF alone and the AMDF alone make of its frame.
import { PeakLocator } from '../src/dsp/interpolation.ts';
import { type SimdChoice, Workspace } from '../src/dsp/kernels/workspace.ts';
import { highestPeak } from '../src/dsp/peaks.ts';
import { Framer } from '../src/methods/framer.ts';
import { PAPERS_GEOMETRY } from '../src/methods/geometry.ts';
import { LagCurves } from '../src/methods/lag-curves.ts';
import type { Curve } from '../src/methods/method.ts';
import { PAPER_COLUMNS } from '../src/web/protocol.ts';

const { rateHz: RATE_HZ, frameSamples: FRAME_SAMPLES } = PAPERS_GEOMETRY;
const K = 1;
/** The paper has no voicing decision. These are those of the method `wacf`. */
const VOICED_LIKENESS = 0.6;
const TRUSTED_LAG = Math.round(0.4 * FRAME_SAMPLES);

/** 256 samples at 10 kHz, whatever the user's method and range. Only the constructor and `curves` allocate. */
export class PaperDetector {
  /** For the ACF, the AMDF and η in turn: its best guess in Hz, then 1 if it is voiced. */
  private readonly row = new Float32Array(PAPER_COLUMNS);
  private readonly framer: Framer;
  private readonly lagCurves: LagCurves;
  private readonly notches: Float32Array;
  private readonly locator = new PeakLocator('lagrange');

  constructor(
    sampleRate: number,
    simd: SimdChoice,
    /** Called for every 10 ms, with the same row each time. */
    private readonly onFrame: (row: Float32Array) => void,
  ) {
    const workspace = new Workspace(simd);
    const half = FRAME_SAMPLES / 2;
    this.lagCurves = new LagCurves(PAPERS_GEOMETRY, K, workspace);
    this.framer = new Framer(sampleRate, { rateHz: RATE_HZ, samplesBefore: half, samplesAfter: half }, workspace);
    this.notches = new Float32Array(this.lagCurves.amdf.length);
  }

  push(samples: Float32Array): void {
    for (let read = 0; read < samples.length; ) {
      read = this.framer.write(samples, read);
      while (this.framer.nextFrame()) this.analyse();
    }
  }

  /** The frame being reported, and its three curves. */
  curves(): Curve[] {
    return this.lagCurves.describe().map((curve) => ({ ...curve, values: curve.values.slice() }));
  }

  private analyse(): void {
    const { lagCurves, notches } = this;
    lagCurves.compute(this.framer.frame, 0);
    for (let lag = 0; lag < notches.length; lag++) notches[lag] = -lagCurves.amdf[lag];
    this.choose(lagCurves.acf, 0);
    this.choose(notches, 2);
    this.choose(lagCurves.eta, 4);
    this.onFrame(this.row);
  }

  private choose(score: Float32Array, column: number): void {
    const { row, locator } = this;
    const { acf, geometry } = this.lagCurves;
    const lag = highestPeak(score, geometry.minLag, geometry.maxLag);
    row[column] = row[column + 1] = 0;
    if (lag < 0) return;
    locator.locate(score, lag);
    row[column] = RATE_HZ / locator.position;
    // A frame overlaps its shifted copy in part only, which tapers the ACF.
    const overlap = 1 - Math.min(lag, TRUSTED_LAG) / FRAME_SAMPLES;
    row[column + 1] = acf[lag] >= VOICED_LIKENESS * overlap ? 1 : 0;
  }
}
