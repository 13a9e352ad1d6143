import type { Floats, Shorts, Workspace } from '../../../dsp/kernels/workspace.ts';
import {
  FEATURES,
  LOWEST_KEY_HZ,
  PLANES,
  POSITIONS,
  POSITIONS_PER_OCTAVE,
  SPECTRUM_AXIS,
  SUMMARY_START,
  UNIT,
} from '../layout.ts';
import { Combs } from './combs.ts';
import { Lags } from './lags.ts';
import { Projection } from './projection.ts';
import { BIN_HZ, BINS, Spectra, type Spectrum } from './spectra.ts';
import { Summary } from './summary.ts';

const MAINS_HZ = [50, 60, 100, 120];

/** Weights are shared between positions, so these say where each one is: how high, in the bass or treble, at the mains. */
function writePlaces(out: Shorts): void {
  for (let position = 0; position < POSITIONS; position++) {
    const hz = LOWEST_KEY_HZ * 2 ** (position / POSITIONS_PER_OCTAVE);
    out[2 * position] = UNIT * ((2 * position) / POSITIONS - 1);
    out[2 * position + 1] = UNIT / (1 + (hz / 55) ** 4);
    out[2 * (POSITIONS + position)] = UNIT / (1 + (1100 / hz) ** 4);
    out[2 * (POSITIONS + position) + 1] = MAINS_HZ.some((mainsHz) => Math.abs(hz / mainsHz - 1) < 0.035) ? UNIT : 0;
  }
}

/** Copies the first value to all. `fill` would allocate a box for its argument. */
function spreadFirst(values: Floats): Floats {
  for (let filled = 1; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
  return values;
}

/** What the network sees of the newest frame. The training script calls this class too. Only the constructor allocates. */
export class Features {
  readonly values: Shorts;
  readonly lags: Lags;
  private readonly spectra: Spectra;
  private readonly combs: Combs;
  private readonly summary: Summary;
  private readonly planes: Record<keyof typeof PLANES, Shorts>;
  private readonly bins: Projection;
  private readonly first: Floats;
  private readonly second: Floats;
  /** One value for every bin. */
  private readonly constant: Floats;
  private readonly terms: Floats;
  private frameCount = 0;

  /** The paper's curves are kept until they are `keptFrames` older than the spectra. */
  constructor(
    private readonly workspace: Workspace,
    keptFrames = 0,
  ) {
    this.values = workspace.shorts(FEATURES);
    const planes = Object.entries(PLANES).map(([name, start]) => [name, this.values.subarray(start)]);
    this.planes = Object.fromEntries(planes);
    this.spectra = new Spectra(workspace);
    this.combs = new Combs(this.planes.combs, this.spectra.fft, workspace);
    this.summary = new Summary(this.values.subarray(SUMMARY_START), workspace);
    this.lags = new Lags(keptFrames, workspace);
    this.bins = new Projection(SPECTRUM_AXIS, (hz) => hz / BIN_HZ, workspace);
    this.first = workspace.floats(BINS);
    this.second = workspace.floats(BINS);
    this.constant = workspace.floats(BINS);
    this.terms = workspace.floats(3);
    writePlaces(this.planes.place);
  }

  /** `samples` lies in the workspace, and its newest sample is the one before `end`. */
  compute(samples: Floats, end: number): void {
    this.lags.compute(samples, end, this.planes.acfAndEta, this.planes.amdfAndDip);
    // Digital silence says nothing of the background, so it is not learnt.
    if (!this.summary.listen(samples, end)) {
      this.values.fill(0, 0, PLANES.place).fill(0, SUMMARY_START);
      return;
    }
    this.frameCount++;
    this.spectra.compute(samples, end, this.frameCount);
    this.summary.write(this.spectra, this.frameCount);
    this.combs.compute(this.spectra);
    this.writeSpectralPlanes();
  }

  private writeSpectralPlanes(): void {
    const { first, second, planes, bins } = this;
    const { short, middle, long } = this.spectra;
    this.compare(middle, middle.envelope, first);
    this.compare(middle, middle.background, second);
    bins.apply(first, second, planes.contrastAndSnr);
    this.compare(long, long.envelope, first);
    this.compare(middle, middle.recent, second);
    bins.apply(first, second, planes.longContrastAndOnset);
    this.compareWithPeak(middle, first);
    this.constant[0] = this.summary.reference;
    this.compare(short, spreadFirst(this.constant), second);
    bins.apply(first, second, planes.shareAndLevel);
    this.compareWithPeak(long, first);
    this.compare(long, long.recent, second);
    bins.apply(first, second, planes.longShareAndChange);
  }

  private compare({ roots, floor }: Spectrum, reference: Floats, out: Floats): void {
    const { terms } = this;
    terms[0] = floor[0];
    terms[1] = 1;
    terms[2] = 0;
    this.workspace.kernels.contrast(roots, reference, terms, out);
  }

  /** 1 at the highest peak, and −0.5 far under it. */
  private compareWithPeak({ roots, peak, floor }: Spectrum, out: Floats): void {
    const { terms } = this;
    terms[0] = 0;
    terms[1] = 1.5;
    terms[2] = 1;
    this.constant[0] = peak[0] + floor[0];
    this.workspace.kernels.contrast(roots, spreadFirst(this.constant), terms, out);
  }
}
