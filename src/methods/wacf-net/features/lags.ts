import type { Floats, Ints, Shorts, Workspace } from '../../../dsp/kernels/workspace.ts';
import { PAPERS_GEOMETRY } from '../../geometry.ts';
import { LagCurves } from '../../lag-curves.ts';
import { HOP_SAMPLES, LOOKAHEAD_FRAMES, NEWEST_REACH_SAMPLES, PERIOD_AXIS, RATE_HZ } from '../layout.ts';
import { Projection } from './projection.ts';

const { frameSamples: FRAME_SAMPLES } = PAPERS_GEOMETRY;
/** The paper's frame is short, so it fits this many frames further ahead than the spectra do. */
const PAPER_LEAD_FRAMES = 1;
const PAPER_START_SAMPLES = NEWEST_REACH_SAMPLES - PAPER_LEAD_FRAMES * HOP_SAMPLES + FRAME_SAMPLES / 2;
/** Past this lag, 78 Hz, less than half of the paper's frame meets its copy. */
const SHORT_LAGS = FRAME_SAMPLES / 2;
/** Longer periods are compared on every fourth sample, after a low-pass. */
const THINNING = 4;
const THINNING_TAPS = [1, 3, 5, 7, 7, 5, 3, 1];
const THINNED_SAMPLES = 192;
const THINNED_REACH_SAMPLES = THINNING * (THINNED_SAMPLES - 1) + THINNING_TAPS.length;
const POINTS = SHORT_LAGS + 64;
/** Keeps η finite where ψ is 0. */
const K = 0.02;

const pointOfLag = (lag: number): number => (lag <= SHORT_LAGS ? lag : SHORT_LAGS + (lag - SHORT_LAGS) / THINNING);

/** The features that come from φ and ψ: the paper's own curves, continued to the lowest notes. */
export class Lags {
  /** Those of the paper's last frames, in a ring. */
  private readonly papers: LagCurves[];
  private newest = -1;
  private readonly projection: Projection;
  private readonly taps: Floats;
  private readonly plan: Ints;
  private readonly thinned: Floats;
  private readonly longAcf: Floats;
  private readonly longAmdf: Floats;
  /** All lie within ±1: φ without its taper, η squashed, 1 − ψ, and ψ against its mean at shorter lags. */
  private readonly acf: Floats;
  private readonly eta: Floats;
  private readonly closeness: Floats;
  private readonly dip: Floats;

  constructor(
    keptFrames: number,
    private readonly workspace: Workspace,
  ) {
    const length = keptFrames + PAPER_LEAD_FRAMES + 1;
    this.papers = Array.from({ length }, () => new LagCurves(PAPERS_GEOMETRY, 1, workspace));
    this.projection = new Projection(PERIOD_AXIS, (hz) => pointOfLag(RATE_HZ / hz), workspace);
    this.taps = workspace.floats(THINNING_TAPS.length);
    this.taps.set(THINNING_TAPS);
    this.plan = workspace.ints(2 * THINNED_SAMPLES);
    this.thinned = workspace.floats(THINNED_SAMPLES);
    this.longAcf = workspace.floats(POINTS - SHORT_LAGS);
    this.longAmdf = workspace.floats(POINTS - SHORT_LAGS);
    this.acf = workspace.floats(POINTS);
    this.eta = workspace.floats(POINTS);
    this.closeness = workspace.floats(POINTS);
    this.dip = workspace.floats(POINTS);
  }

  /** The curves that were kept the longest: those of the frame being reported, which the page draws. */
  get oldest(): LagCurves {
    return this.papers[(this.newest + 1) % this.papers.length];
  }

  /** Analyses the sound before `samples[end]`, and writes two planes. Does not allocate. */
  compute(samples: Floats, end: number, acfAndEta: Shorts, amdfAndDip: Shorts): void {
    const { longAcf, longAmdf, acf, eta, closeness, dip } = this;
    const paper = this.analysePaper(samples, end);
    this.compareLongPeriods(samples, end);
    let sum = 0;
    for (let point = 0; point < POINTS; point++) {
      const isShort = point < SHORT_LAGS;
      const untapered = isShort ? (paper.acf[point] * FRAME_SAMPLES) / (FRAME_SAMPLES - point) : 0;
      const likeness = isShort ? untapered : longAcf[point - SHORT_LAGS];
      const distance = isShort ? paper.amdf[point] : longAmdf[point - SHORT_LAGS];
      sum += distance;
      acf[point] = Math.max(-1, Math.min(1, likeness));
      eta[point] = likeness / (distance + K + Math.abs(likeness));
      closeness[point] = 1 - distance;
      dip[point] = (sum - point * distance) / (sum + point * distance + K);
    }
    this.projection.apply(acf, eta, acfAndEta);
    this.projection.apply(closeness, dip, amdfAndDip);
  }

  private analysePaper(samples: Floats, end: number): LagCurves {
    const { papers } = this;
    // The stream's first frames lie before the first one that the network is shown.
    for (let back = this.newest < 0 ? LOOKAHEAD_FRAMES + PAPER_LEAD_FRAMES : 0; back >= 0; back--) {
      this.newest = (this.newest + 1) % papers.length;
      papers[this.newest].compute(samples, end - PAPER_START_SAMPLES - back * HOP_SAMPLES);
    }
    return papers[this.newest];
  }

  private compareLongPeriods(samples: Floats, end: number): void {
    const { taps, plan, thinned } = this;
    const { kernels } = this.workspace;
    for (let n = 0; n < THINNED_SAMPLES; n++) plan[2 * n] = end - THINNED_REACH_SAMPLES + THINNING * n;
    kernels.resample(samples, taps, taps.length, plan, THINNED_SAMPLES, thinned);
    const centre = THINNED_SAMPLES - NEWEST_REACH_SAMPLES / THINNING;
    kernels.compareCycles(thinned, centre, SHORT_LAGS / THINNING, this.longAcf, this.longAmdf);
  }
}
