import type { Workspace } from '../../dsp/kernels/workspace.ts';
import type { Geometry } from '../geometry.ts';
import { LagCurves } from '../lag-curves.ts';
import { Combs } from './combs.ts';
import {
  CANDIDATES,
  CANDIDATES_PER_OCTAVE,
  candidateHz,
  FEATURES,
  FRAME_SAMPLES,
  LOOKAHEAD_SAMPLES,
  PLANES,
  pairOffset,
  RATE_HZ,
  REACH_SAMPLES,
  SPECTRUM_POINTS,
  SUMMARY_START,
  UNIT,
} from './layout.ts';
import { BIN_HZ, BINS, Spectra } from './spectra.ts';

const NET_GEOMETRY: Geometry = { rateHz: RATE_HZ, frameSamples: FRAME_SAMPLES, minLag: 9, maxLag: 202 };

const CENTRE = REACH_SAMPLES + LOOKAHEAD_SAMPLES;
const LEVEL_MEMORY_FRAMES = 300;
/** A sine 20 dB under the running level has this magnitude in the short spectrum, for each unit of the level's RMS. */
const REFERENCE_MAGNITUDE = 18;
const BAND_EDGES = [4, 12, 24, 40, 64, 104, 160, 256, BINS];
const LOUDNESS_BLOCKS = 6;
const BLOCK_SAMPLES = 100;

/** From −1 at the lowest candidate to 1 at the highest, in a plane's order. */
const POSITION_FEATURE = new Int16Array(CANDIDATES);
for (let point = 0; point < CANDIDATES; point++) {
  POSITION_FEATURE[pairOffset(point, CANDIDATES) / 2] = UNIT * ((2 * point) / CANDIDATES - 1);
}

/** Carries pairs of curves onto the candidates' axis. Points past a curve's end are 0. */
class Projection {
  private readonly below: Int32Array;
  private readonly shares: Float32Array;

  constructor(
    points: number,
    sourceLength: number,
    sourceIndex: (point: number) => number,
    private readonly workspace: Workspace,
  ) {
    this.below = workspace.ints(points);
    this.shares = workspace.floats(2 * points);
    for (let point = 0; point < points && sourceIndex(point) < sourceLength - 1; point++) {
      const at = pairOffset(point, points);
      const fraction = sourceIndex(point) % 1;
      this.below[at / 2] = sourceIndex(point);
      this.shares.set([UNIT * (1 - fraction), UNIT * fraction], at);
    }
  }

  apply(first: Float32Array, second: Float32Array, plane: Int16Array): void {
    this.workspace.kernels.project(first, second, this.below, this.shares, plane);
  }
}

/** The ratio of a to b, squashed into ±2. */
const compare = (a: number, b: number): number => (2 * (a - b)) / (a + b);

/**
 * What the network sees of the newest frame. Every feature is a ratio, so level does not matter. The training script
 * calls this class too. Only the constructor allocates.
 */
export class Features {
  readonly values: Int16Array;
  readonly spectra: Spectra;
  /** The running level: the mean square of the last three seconds or so. */
  meanPower = Number.MIN_VALUE;
  private readonly lagCurves: LagCurves;
  private readonly combs: Combs;
  private readonly planes: Record<keyof typeof PLANES, Int16Array>;
  private readonly lags: Projection;
  private readonly bins: Projection;
  private readonly first: Float32Array;
  private readonly second: Float32Array;
  /** One value for every bin. */
  private readonly constant: Float32Array;
  private readonly terms: Float32Array;
  /** The fourth root of the power of each of the last blocks, oldest first. */
  private readonly loudness = new Float32Array(LOUDNESS_BLOCKS);
  private frameCount = 0;

  constructor(private readonly workspace: Workspace) {
    this.values = workspace.shorts(FEATURES);
    this.lagCurves = new LagCurves(NET_GEOMETRY, 1, workspace);
    this.spectra = new Spectra(workspace);
    this.combs = new Combs(workspace);
    const planes = Object.entries(PLANES).map(([name, start]) => [name, this.values.subarray(start)]);
    this.planes = Object.fromEntries(planes);
    const lagOf = (point: number) => RATE_HZ / candidateHz(point);
    const binOf = (point: number) => candidateHz(point - CANDIDATES_PER_OCTAVE) / BIN_HZ;
    this.lags = new Projection(CANDIDATES, this.lagCurves.acf.length, lagOf, workspace);
    this.bins = new Projection(SPECTRUM_POINTS, BINS, binOf, workspace);
    this.first = workspace.floats(BINS);
    this.second = workspace.floats(BINS);
    this.constant = workspace.floats(BINS);
    this.terms = workspace.floats(3);
  }

  /** `samples` holds `REACH_SAMPLES` on each side of the instant to be reported, and lies in the workspace. */
  compute(samples: Float32Array): void {
    this.lagCurves.compute(samples, CENTRE - FRAME_SAMPLES / 2);
    this.trackLoudness(samples);
    // Digital silence says nothing of the background, so it is not learnt.
    if (this.lagCurves.power === 0) {
      this.values.fill(0);
      return;
    }
    this.frameCount++;
    this.meanPower += (this.lagCurves.power - this.meanPower) / Math.min(this.frameCount, LEVEL_MEMORY_FRAMES);
    this.spectra.compute(samples, CENTRE, this.frameCount);
    this.writeLagPlanes();
    this.writeSpectralPlanes();
    this.writeSummary();
  }

  private trackLoudness(samples: Float32Array): void {
    let energy = 0;
    for (let n = samples.length - BLOCK_SAMPLES; n < samples.length; n++) energy += samples[n] * samples[n];
    this.loudness.copyWithin(0, 1);
    this.loudness[LOUDNESS_BLOCKS - 1] = Math.sqrt(Math.sqrt(energy / BLOCK_SAMPLES));
  }

  private writeLagPlanes(): void {
    const { first, second, planes } = this;
    const { acf, amdf, eta } = this.lagCurves;
    for (let lag = 0; lag < acf.length; lag++) {
      first[lag] = 1.9 * acf[lag];
      second[lag] = 1.9 * (1 - amdf[lag]);
    }
    this.lags.apply(first, second, planes.acfAndAmdf);
    for (let lag = 0; lag < eta.length; lag++) first[lag] = (2 * eta[lag]) / (1 + Math.abs(eta[lag]));
    this.lags.apply(first, first, planes.etaAndPosition);
    for (let at = 0; at < CANDIDATES; at++) planes.etaAndPosition[2 * at + 1] = POSITION_FEATURE[at];
  }

  private writeSpectralPlanes(): void {
    const { first, second, constant, terms, planes } = this;
    const { kernels } = this.workspace;
    const { long, short, envelope } = this.spectra;
    terms[0] = long.floor[0];
    terms[1] = 2;
    terms[2] = 0;
    kernels.contrast(long.roots, envelope, terms, first);
    kernels.contrast(long.roots, long.background, terms, second);
    this.bins.apply(first, second, planes.contrastAndSnr);

    const perPeak = 1 / (long.peak[0] + long.floor[0]);
    const reference = Math.sqrt(REFERENCE_MAGNITUDE * Math.sqrt(this.meanPower));
    for (let bin = 0; bin < BINS; bin++) {
      second[bin] = perPeak * long.roots[bin];
      first[bin] = 2 * second[bin] - 0.5;
      constant[bin] = reference;
    }
    this.combs.compute(this.spectra, second, planes.combs);
    terms[0] = 0;
    terms[1] = 1.5;
    terms[2] = 0.4;
    kernels.contrast(short.roots, constant, terms, second);
    this.bins.apply(first, second, planes.shareAndLevel);
  }

  private writeSummary(): void {
    const { values } = this;
    const { roots, background, peak } = this.spectra.short;
    const floor = this.spectra.short.floor[0];
    const meanLoudness = Math.sqrt(Math.sqrt(this.meanPower));
    const reference = Math.sqrt(REFERENCE_MAGNITUDE) * meanLoudness;
    let at = SUMMARY_START;
    for (let band = 0; band + 1 < BAND_EDGES.length; band++) {
      let level = 0;
      let noise = 0;
      let count = 0;
      for (let bin = BAND_EDGES[band]; bin < BAND_EDGES[band + 1]; bin++, count++) {
        level += roots[bin];
        noise += background[bin];
      }
      values[at++] = UNIT * compare(level + floor * count, noise + floor * count);
      values[at++] = UNIT * compare(level, 0.5 * reference * count);
    }
    for (let block = 0; block < LOUDNESS_BLOCKS; block++)
      values[at++] = UNIT * compare(this.loudness[block], meanLoudness);
    values[at++] = UNIT * compare(peak[0], 2 * reference);
    // How young, and so how rough, the background is.
    values[at] = (UNIT * 20) / (10 + this.frameCount);
  }
}
