import { WEIGHT_BITS } from '../../dsp/kernels/plain/mix-rows.ts';
import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { PERIOD_AXIS, UNIT } from './layout.ts';
import { BIN_HZ, type Spectra, type Spectrum } from './spectra.ts';

const COMBS = 8;
/** Up to 3.1 kHz. */
const BINS = 320;
const TOOTH_UNIT = 128;
const WEIGHT_UNIT = (UNIT << WEIGHT_BITS) / TOOTH_UNIT;
const GAIN = 1.9;
/** Teeth fade above this harmonic, where the half step between candidates is most of a cycle. */
const FADE_HARMONIC = 24;
/** Nothing below this is a harmonic of any candidate. */
const RUMBLE_HZ = 30;
const TILT_CORNER_HZ = 1500;

const { pointsPerPosition: ROWS, filledPositions: POSITIONS } = PERIOD_AXIS;
/** The kernel takes this many positions at a time. Their teeth lie together, so that it reads them in order. */
const BLOCK_POSITIONS = 8;
const BLOCKS = (ROWS * POSITIONS) / BLOCK_POSITIONS;
const BLOCK_VALUES = BINS * BLOCK_POSITIONS;

const candidateOf = (block: number, position: number): number =>
  (Math.floor(block / ROWS) * BLOCK_POSITIONS + position) * ROWS + (block % ROWS);

let sharedTeeth: Int16Array | undefined;

/** cos(2πf / f₀) for every bin and candidate, as rows of two bins. */
function teeth(): Int16Array {
  sharedTeeth ??= new Int16Array(BLOCKS * BLOCK_VALUES).map((_, at) => {
    const candidate = candidateOf(Math.floor(at / BLOCK_VALUES), (at >> 1) % BLOCK_POSITIONS);
    const bin = 2 * Math.floor((at % BLOCK_VALUES) / (2 * BLOCK_POSITIONS)) + (at & 1);
    const harmonic = (bin * BIN_HZ) / PERIOD_AXIS.hz(candidate);
    const tooth = Math.cos(2 * Math.PI * harmonic) * Math.exp(-((harmonic / FADE_HARMONIC) ** 2));
    return Math.round(GAIN * TOOTH_UNIT * tooth);
  });
  return sharedTeeth;
}

/**
 * Autocorrelations of eight reshaped spectra: as they are, and over their background, their envelope and their recent
 * past. A cosine sum at each candidate's exact period needs no interpolation, which an inverse FFT would.
 */
export class Combs {
  private readonly blocks: { teeth: Int16Array; out: Int16Array }[];
  private readonly rows: Int32Array;
  private readonly weights: Int16Array;
  /** The weights of four combs each. */
  private readonly halves: Int16Array[];
  private readonly biases: Int32Array;
  private readonly ratios: Float32Array;
  private readonly zeros: Float32Array;
  private readonly divisor: Float32Array;
  private readonly plainTerms: Float32Array;
  private readonly excessTerms: Float32Array;
  private readonly emphasis: Float32Array;

  /** Writes four planes of `out`. */
  constructor(
    out: Int16Array,
    private readonly workspace: Workspace,
  ) {
    const allTeeth = workspace.shorts(BLOCKS * BLOCK_VALUES);
    allTeeth.set(teeth());
    this.blocks = Array.from({ length: BLOCKS }, (_, block) => ({
      teeth: allTeeth.subarray(block * BLOCK_VALUES),
      out: out.subarray(PERIOD_AXIS.offset(candidateOf(block, 0))),
    }));
    this.rows = workspace.ints(BINS / 2);
    this.rows.set(this.rows.map((_, row) => row * 2 * BLOCK_POSITIONS));
    this.weights = workspace.shorts(COMBS * BINS);
    this.halves = [this.weights, this.weights.subarray(4 * BINS)];
    this.biases = workspace.ints(COMBS);
    this.ratios = workspace.floats(BINS);
    this.zeros = workspace.floats(BINS);
    this.divisor = workspace.floats(1);
    this.plainTerms = workspace.floats(3);
    this.plainTerms.set([0, 0, WEIGHT_UNIT]);
    // An excess grows like the magnitude in noise, and like its root when far above.
    this.excessTerms = workspace.floats(3);
    this.excessTerms.set([0.25, 0.8, WEIGHT_UNIT]);
    this.emphasis = workspace.floats(BINS);
    for (let bin = 0; bin < BINS; bin++) {
      const hz = bin * BIN_HZ;
      this.emphasis[bin] = Math.min(1, (hz / RUMBLE_HZ) ** 4) / (1 + hz / TILT_CORNER_HZ);
    }
  }

  /** Does not allocate. */
  compute({ short, middle, long }: Spectra): void {
    const { plainTerms, excessTerms, blocks, rows, weights, biases } = this;
    this.weighOverPeak(0, middle);
    this.weigh(1, middle, middle.background, excessTerms);
    this.weigh(2, middle, middle.envelope, plainTerms);
    this.weigh(3, middle, middle.recent, excessTerms);
    this.weighOverPeak(4, short);
    this.weigh(5, short, short.background, excessTerms);
    this.weighOverPeak(6, long);
    this.weigh(7, long, long.background, excessTerms);
    for (let block = 0; block < BLOCKS; block++) {
      const { teeth, out } = blocks[block];
      this.workspace.kernels.mixRows(
        teeth,
        rows,
        weights,
        biases,
        BLOCK_POSITIONS,
        -32768,
        out,
        PERIOD_AXIS.planeValues,
      );
    }
  }

  private weighOverPeak(comb: number, { roots, peak, floor }: Spectrum): void {
    this.divisor[0] = peak[0] + floor[0];
    this.workspace.kernels.divide(roots, this.zeros, this.divisor, this.ratios);
    this.workspace.kernels.weighBins(this.ratios, this.emphasis, this.plainTerms, comb & 3, this.halves[comb >> 2]);
  }

  private weigh(comb: number, { roots, floor }: Spectrum, reference: Float32Array, terms: Float32Array): void {
    this.workspace.kernels.divide(roots, reference, floor, this.ratios);
    this.workspace.kernels.weighBins(this.ratios, this.emphasis, terms, comb & 3, this.halves[comb >> 2]);
  }
}
