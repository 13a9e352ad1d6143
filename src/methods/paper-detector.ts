// Shimamura and Kobayashi's detector as they gave it, beside what the ACF alone and the AMDF alone make of its frame.
import { PeakLocator } from '../dsp/interpolation.ts';
import { type SimdChoice, Workspace } from '../dsp/kernels/workspace.ts';
import { highestPeak } from '../dsp/peaks.ts';
import { Framer } from './framer.ts';
import { PAPERS_GEOMETRY } from './geometry.ts';
import { LagCurves } from './lag-curves.ts';

/** The numbers that the paper's detector gives for each frame. */
export const PAPER_COLUMNS = 6;

const { rateHz: RATE_HZ, frameSamples: FRAME_SAMPLES, minLag: MIN_LAG, maxLag: MAX_LAG } = PAPERS_GEOMETRY;
const K = 1;
/** The paper has no voicing decision. These are those of the method `wacf`. */
const VOICED_LIKENESS = 0.6;
const TRUSTED_LAG = Math.round(0.4 * FRAME_SAMPLES);

/** What each of the paper's three curves would choose. Only the constructor allocates. */
export class PaperChoices {
  /** For the ACF, the AMDF and η in turn: its best guess in Hz, then 1 if it is voiced. */
  private readonly row = new Float32Array(PAPER_COLUMNS);
  private readonly notches = new Float32Array(MAX_LAG + 3);
  private readonly locator = new PeakLocator('lagrange');

  /** Returns the same row each time. */
  of({ acf, amdf, eta }: LagCurves): Float32Array {
    const { notches } = this;
    for (let lag = 0; lag < notches.length; lag++) notches[lag] = -amdf[lag];
    this.choose(acf, acf, 0);
    this.choose(notches, acf, 2);
    this.choose(eta, acf, 4);
    return this.row;
  }

  private choose(score: Float32Array, acf: Float32Array, column: number): void {
    const { row, locator } = this;
    const lag = highestPeak(score, MIN_LAG, MAX_LAG);
    row[column] = row[column + 1] = 0;
    if (lag < 0) return;
    locator.locate(score, lag);
    row[column] = RATE_HZ / locator.position;
    // A frame overlaps its shifted copy in part only, which tapers the ACF.
    const overlap = 1 - Math.min(lag, TRUSTED_LAG) / FRAME_SAMPLES;
    row[column + 1] = acf[lag] >= VOICED_LIKENESS * overlap ? 1 : 0;
  }
}

/** 256 samples at 10 kHz, whatever the user's method and range. Only the constructor allocates. */
export class PaperDetector {
  private readonly framer: Framer;
  private readonly lagCurves: LagCurves;
  private readonly choices = new PaperChoices();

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
  }

  push(samples: Float32Array): void {
    const { framer, lagCurves } = this;
    for (let read = 0; read < samples.length;) {
      read = framer.write(samples, read);
      while (framer.nextFrame()) {
        lagCurves.compute(framer.frame, 0);
        this.onFrame(this.choices.of(lagCurves));
      }
    }
  }
}
