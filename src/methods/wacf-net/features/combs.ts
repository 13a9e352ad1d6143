import { LANES } from '../../../dsp/kernels/plain/lanes.ts';
import type { Floats, Ints, Shorts, Workspace } from '../../../dsp/kernels/workspace.ts';
import type { LaneFft } from '../../../dsp/lane-fft.ts';
import { PERIOD_AXIS, RATE_HZ, UNIT } from '../layout.ts';
import { BIN_HZ, type Spectra, type Spectrum } from './spectra.ts';

/** Up to 3.1 kHz. */
const BINS = 320;
const GAIN = 1.9 * UNIT;
/** Teeth fade above this harmonic, where the half step between candidates is most of a cycle. */
const FADE_HARMONIC = 24;
/** Nothing below this is a harmonic of any candidate. */
const RUMBLE_HZ = 30;
const TILT_CORNER_HZ = 1500;
/** In cycles a sample: the spectra end at the first, and their mirror images begin at the second. */
const PASS_EDGE = (BINS * BIN_HZ) / RATE_HZ;
const STOP_EDGE = 1 - PASS_EDGE;
const DESIGN_POINTS = 48;

/** The filter that reads an autocorrelation at a fractional `lag`, and fades the high harmonics of that period. */
function designReader(lag: number): { firstLag: number; taps: number[] } {
  const reach = Math.max(4, Math.ceil(lag / 36));
  const firstLag = Math.floor(lag) + 1 - reach;
  const taps = new Array<number>(2 * reach).fill(0);
  for (let point = 0; point < DESIGN_POINTS; point++) {
    const cycles = ((point + 0.5) / DESIGN_POINTS) * STOP_EDGE;
    const rollOff = Math.cos((0.5 * Math.PI * Math.max(0, cycles - PASS_EDGE)) / (STOP_EDGE - PASS_EDGE)) ** 2;
    const gain = rollOff * Math.exp(-(((cycles * lag) / FADE_HARMONIC) ** 2));
    for (let tap = 0; tap < taps.length; tap++)
      taps[tap] += gain * Math.cos(2 * Math.PI * cycles * (firstLag + tap - lag));
  }
  const sum = taps.reduce((total, tap) => total + tap);
  return { firstLag, taps: taps.map((tap) => tap / sum) };
}

let sharedReaders: ReturnType<typeof designReader>[] | undefined;

/**
 * Autocorrelations of eight reshaped spectra: as they are, and over their background, their envelope and their recent
 * past. Each is the sum of a spectrum under a comb of cosines, for every candidate.
 */
export class Combs {
  private readonly plan: Ints;
  private readonly taps: Floats;
  /** Four reshaped spectra, interleaved. */
  private readonly weights: Floats;
  /** Where the first four combs go, and the other four. */
  private readonly halves: Shorts[];
  private readonly ratios: Floats;
  private readonly zeros: Floats;
  private readonly divisor: Floats;
  private readonly plainTerms: Floats;
  private readonly excessTerms: Floats;
  private readonly emphasis: Floats;

  /** Writes four planes of `out`. */
  constructor(
    out: Shorts,
    private readonly fft: LaneFft,
    private readonly workspace: Workspace,
  ) {
    const candidates = PERIOD_AXIS.pointsPerPosition * PERIOD_AXIS.filledPositions;
    sharedReaders ??= Array.from({ length: candidates }, (_, point) => designReader(RATE_HZ / PERIOD_AXIS.hz(point)));
    const taps = sharedReaders.flatMap((reader) => reader.taps);
    this.taps = workspace.floats(taps.length);
    this.taps.set(taps);
    this.plan = workspace.ints(3 * candidates);
    this.plan.set(
      sharedReaders.flatMap((reader, point) => [reader.firstLag, reader.taps.length, PERIOD_AXIS.offset(point)]),
    );
    this.weights = workspace.floats(LANES * fft.size);
    this.halves = [out, out.subarray(2 * PERIOD_AXIS.planeValues)];
    this.ratios = workspace.floats(BINS);
    this.zeros = workspace.floats(BINS);
    this.divisor = workspace.floats(1);
    this.plainTerms = workspace.floats(3);
    this.plainTerms.set([0, 0, GAIN]);
    // An excess grows like the magnitude in noise, and like its root when far above.
    this.excessTerms = workspace.floats(3);
    this.excessTerms.set([0.25, 0.8, GAIN]);
    this.emphasis = workspace.floats(BINS);
    for (let bin = 0; bin < BINS; bin++) {
      const hz = bin * BIN_HZ;
      this.emphasis[bin] = Math.min(1, (hz / RUMBLE_HZ) ** 4) / (1 + hz / TILT_CORNER_HZ);
    }
  }

  /** Does not allocate. */
  compute({ short, middle, long }: Spectra): void {
    const { plainTerms, excessTerms, halves } = this;
    this.weighOverPeak(0, middle);
    this.weigh(1, middle, middle.background, excessTerms);
    this.weigh(2, middle, middle.envelope, plainTerms);
    this.weigh(3, middle, middle.recent, excessTerms);
    this.sum(halves[0]);
    this.weighOverPeak(0, short);
    this.weigh(1, short, short.background, excessTerms);
    this.weighOverPeak(2, long);
    this.weigh(3, long, long.background, excessTerms);
    this.sum(halves[1]);
  }

  private sum(out: Shorts): void {
    this.fft.transform(this.weights);
    this.workspace.kernels.sampleLanes(this.fft.bins, this.plan, this.taps, out, PERIOD_AXIS.planeValues);
  }

  private weighOverPeak(lane: number, { roots, peak, floor }: Spectrum): void {
    this.divisor[0] = peak[0] + floor[0];
    this.workspace.kernels.divide(roots, this.zeros, this.divisor, this.ratios);
    this.workspace.kernels.weighBins(this.ratios, this.emphasis, this.plainTerms, lane, this.weights);
  }

  private weigh(lane: number, { roots, floor }: Spectrum, reference: Floats, terms: Floats): void {
    this.workspace.kernels.divide(roots, reference, floor, this.ratios);
    this.workspace.kernels.weighBins(this.ratios, this.emphasis, terms, lane, this.weights);
  }
}
