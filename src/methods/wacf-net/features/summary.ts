import type { Floats, Ints, Shorts, Workspace } from '../../../dsp/kernels/workspace.ts';
import { HOP_SAMPLES, UNIT } from '../layout.ts';
import { BINS, type Spectra } from './spectra.ts';

const LEVEL_MEMORY_FRAMES = 300;
/** A sine 20 dB under the running level has this magnitude in the short spectrum, for each unit of the level's RMS. */
const REFERENCE_MAGNITUDE = 18;
const BAND_EDGES = [0, 8, 16, 28, 44, 68, 104, 160, 256, BINS];
const BANDS = BAND_EDGES.length - 1;
const LOUDNESS_BLOCKS = 6;
/** What a held peak keeps of its loudness at each frame: it falls 2 and 20 dB a second. */
const SLOW_RELEASE = 0.99885;
const QUICK_RELEASE = 0.98855;
/** Keeps silence from dividing by zero. */
const TINY = 1e-12;

/** The ratio of a to b, squashed into ±2. */
const compare = (a: number, b: number): number => (2 * UNIT * (a - b)) / (a + b + TINY);

/**
 * The features of a frame as a whole: its loudness, in bands and over time, against what has gone before. Loudness
 * here is the square root of an RMS. Only the constructor allocates.
 */
export class Summary {
  /** What the short spectrum is compared with, to show each harmonic's level against the running level. */
  reference = Number.NaN;
  private readonly edges: Ints;
  private readonly levels: Floats;
  private readonly backgrounds: Floats;
  /** The last blocks, oldest first. */
  private readonly loudness = new Float32Array(LOUDNESS_BLOCKS);
  private meanRms = Number.MIN_VALUE;
  private slowPeak = Number.MIN_VALUE;
  private quickPeak = Number.MIN_VALUE;

  constructor(
    private readonly out: Shorts,
    private readonly workspace: Workspace,
  ) {
    this.edges = workspace.ints(BAND_EDGES.length);
    this.edges.set(BAND_EDGES);
    this.levels = workspace.floats(BANDS);
    this.backgrounds = workspace.floats(BANDS);
  }

  /** Takes in the block before `samples[end]`, and returns whether there is any sound in the last few. */
  listen(samples: Floats, end: number): boolean {
    const { loudness } = this;
    let energy = 0;
    for (let n = end - HOP_SAMPLES; n < end; n++) energy += samples[n] * samples[n];
    let sum = 0;
    for (let block = 1; block < LOUDNESS_BLOCKS; block++) {
      loudness[block - 1] = loudness[block];
      sum += loudness[block];
    }
    loudness[LOUDNESS_BLOCKS - 1] = Math.sqrt(Math.sqrt(energy / HOP_SAMPLES));
    // −160 dBFS: no more than a filter's ringing.
    return sum + loudness[LOUDNESS_BLOCKS - 1] > 1e-4;
  }

  /** `frameCount` counts the frames with sound. */
  write({ short, middle, long }: Spectra, frameCount: number): void {
    const { out, loudness, levels, backgrounds } = this;
    const now = (loudness[2] + loudness[3] + loudness[4] + loudness[5]) / 4 + TINY;
    this.meanRms += (now * now - this.meanRms) / Math.min(frameCount, LEVEL_MEMORY_FRAMES);
    this.slowPeak = Math.max(now, SLOW_RELEASE * this.slowPeak);
    this.quickPeak = Math.max(now, QUICK_RELEASE * this.quickPeak);
    const mean = Math.sqrt(this.meanRms);
    this.reference = Math.sqrt(REFERENCE_MAGNITUDE) * mean;

    this.workspace.kernels.sumBands(short.roots, this.edges, levels);
    this.workspace.kernels.sumBands(short.background, this.edges, backgrounds);
    let at = 0;
    for (let band = 0; band < BANDS; band++) {
      const bins = BAND_EDGES[band + 1] - BAND_EDGES[band];
      out[at++] = compare(levels[band] + bins * short.floor[0], backgrounds[band] + bins * short.floor[0]);
      out[at++] = compare(levels[band], 0.5 * this.reference * bins);
    }
    for (let block = 0; block < LOUDNESS_BLOCKS; block++) out[at++] = compare(loudness[block], mean);
    out[at++] = compare(short.peak[0], 2 * this.reference);
    // Doubled, since a few decibels tell a talker from the one behind.
    out[at++] = 2 * compare(now, this.slowPeak) + 2 * UNIT - 8;
    out[at++] = 2 * compare(now, this.quickPeak) + 2 * UNIT - 8;
    out[at++] = compare(mean, this.slowPeak) + UNIT;
    // Near 0 for a sound that is steady for as long as the long frame.
    out[at++] = compare(long.peak[0], Math.SQRT2 * middle.peak[0]);
    // The only features that depend on the level itself: 0 at −44 dBFS, and 1 for every 23 dB.
    out[at++] = UNIT * Math.max(-1.9, Math.min(1.9, 0.75 * Math.log(now) + 1.9));
    out[at++] = UNIT * Math.max(-1.9, Math.min(1.9, 0.75 * Math.log(this.slowPeak) + 1.9));
    // How young, and so how rough, the background is.
    out[at] = (UNIT * 20) / (10 + frameCount);
  }
}
