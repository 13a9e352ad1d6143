import { WEIGHT_BITS } from '../../dsp/kernels/plain/mix-rows.ts';
import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { CANDIDATES, candidateHz, pairOffset, UNIT } from './layout.ts';
import { BIN_HZ, BINS, type Spectra } from './spectra.ts';

const COMBS = 4;
const TOOTH_UNIT = 128;
const WEIGHT_UNIT = (UNIT << WEIGHT_BITS) / TOOTH_UNIT;
const GAIN = 1.9;
/** Teeth fade above this harmonic, where the half step between candidates is most of a cycle. */
const FADE_HARMONIC = 24;
/** Nothing below this is a harmonic of any candidate. */
const RUMBLE_HZ = 45;
const TILT_CORNER_HZ = 1500;

let sharedTeeth: Int16Array | undefined;

/** cos(2πf / f₀) for every bin and candidate, as rows of two bins. */
function teeth(): Int16Array {
  if (sharedTeeth) return sharedTeeth;
  sharedTeeth = new Int16Array(BINS * CANDIDATES);
  for (let candidate = 0; candidate < CANDIDATES; candidate++) {
    const harmonicsPerBin = BIN_HZ / candidateHz(candidate);
    for (let bin = 0; bin < BINS; bin++) {
      const harmonic = bin * harmonicsPerBin;
      const tooth = Math.cos(2 * Math.PI * harmonic) * Math.exp(-((harmonic / FADE_HARMONIC) ** 2));
      const at = (bin >> 1) * 2 * CANDIDATES + pairOffset(candidate, CANDIDATES) + (bin & 1);
      sharedTeeth[at] = Math.round(GAIN * TOOTH_UNIT * tooth);
    }
  }
  return sharedTeeth;
}

/**
 * Autocorrelations of four reshaped spectra: the magnitude, its excess over the background, its contrast with its own
 * envelope, and the short frame's excess. A cosine sum at each candidate's exact period needs no interpolation, which
 * an inverse FFT would.
 */
export class Combs {
  private readonly teeth: Int16Array;
  private readonly rows: Int32Array;
  private readonly weights: Int16Array;
  private readonly biases: Int32Array;
  private readonly ratios: Float32Array;
  private readonly magnitudeTerms: Float32Array;
  private readonly excessTerms: Float32Array;
  private readonly emphasis: Float32Array;

  constructor(private readonly workspace: Workspace) {
    this.teeth = workspace.shorts(BINS * CANDIDATES);
    this.teeth.set(teeth());
    this.rows = workspace.ints(BINS / 2);
    this.rows.set(this.rows.map((_, row) => row * 2 * CANDIDATES));
    this.weights = workspace.shorts(COMBS * BINS);
    this.biases = workspace.ints(COMBS);
    this.ratios = workspace.floats(BINS);
    this.magnitudeTerms = workspace.floats(3);
    this.magnitudeTerms.set([0, 0, WEIGHT_UNIT]);
    // The excess over the background grows like the magnitude in noise, and like its root when far above.
    this.excessTerms = workspace.floats(3);
    this.excessTerms.set([0.25, 0.8, WEIGHT_UNIT]);
    this.emphasis = workspace.floats(BINS);
    for (let bin = 0; bin < BINS; bin++) {
      const hz = bin * BIN_HZ;
      this.emphasis[bin] = Math.min(1, (hz / RUMBLE_HZ) ** 4) / (1 + hz / TILT_CORNER_HZ);
    }
  }

  /** Writes two planes. `shares` is the long spectrum over its peak. Does not allocate. */
  compute({ long, short, envelope }: Spectra, shares: Float32Array, out: Int16Array): void {
    const { ratios, emphasis, weights } = this;
    const { kernels } = this.workspace;
    ratios.set(shares);
    kernels.weighBins(ratios, emphasis, this.magnitudeTerms, 0, weights);
    kernels.divide(long.roots, long.background, long.floor, ratios);
    kernels.weighBins(ratios, emphasis, this.excessTerms, 1, weights);
    kernels.divide(long.roots, envelope, long.floor, ratios);
    kernels.weighBins(ratios, emphasis, this.magnitudeTerms, 2, weights);
    kernels.divide(short.roots, short.background, short.floor, ratios);
    kernels.weighBins(ratios, emphasis, this.excessTerms, 3, weights);
    kernels.mixRows(this.teeth, this.rows, weights, this.biases, CANDIDATES, -32768, out, 2 * CANDIDATES);
  }
}
