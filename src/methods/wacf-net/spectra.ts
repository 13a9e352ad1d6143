import { Fft } from '../../dsp/fft.ts';
import { BOX_REACH } from '../../dsp/kernels/plain/spectra.ts';
import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { NEWEST_REACH_SAMPLES, RATE_HZ } from './layout.ts';

const FFT_SIZE = 1024;
export const BIN_HZ = RATE_HZ / FFT_SIZE;
/** Up to 4.7 kHz. */
export const BINS = 480;

/** 70 dB under the highest peak: lower than this, a pure tone's side lobes would pass for harmonics. */
const FLOOR_OF_PEAK = 0.018;
/** The background falls in half a second but rises at most 4 dB a second, so a held note stays above it. */
const FALL_RATE = 0.02;
const RISE_RATE = 0.005;
const STEEPEST_RISE = 0.5;
/** Until there are this many frames, the background is their plain mean. */
const SETTLING_FRAMES = 10;
const UNLIMITED = 1e9;

/** A spectrum and what it is compared with. Values are square roots of magnitudes. */
export class Spectrum {
  readonly roots: Float32Array;
  /** What has been there for seconds. */
  readonly background: Float32Array;
  /** The running mean of the last frames: an echo stays under it, and a new note rises above it. */
  readonly recent: Float32Array;
  /** The local mean across frequency. */
  readonly envelope: Float32Array;
  /** One value each. */
  readonly peak: Float32Array;
  readonly floor: Float32Array;
  private readonly padded: Float32Array;
  private readonly window: Float32Array;
  private readonly terms: Float32Array;
  private readonly recentTerms: Float32Array;

  /** Only a spectrum that has `recentFrames` keeps `recent` and `envelope`. */
  constructor(
    frameSamples: number,
    private readonly recentFrames: number,
    private readonly workspace: Workspace,
  ) {
    this.padded = workspace.floats(BINS + 2 * BOX_REACH);
    this.roots = this.padded.subarray(BOX_REACH, BOX_REACH + BINS);
    this.background = workspace.floats(BINS);
    this.recent = workspace.floats(BINS);
    this.envelope = workspace.floats(BINS);
    this.peak = workspace.floats(1);
    this.terms = workspace.floats(4);
    this.floor = this.terms.subarray(3);
    this.recentTerms = workspace.floats(4);
    this.recentTerms.set([1 / recentFrames, 1 / recentFrames, UNLIMITED, 1]);
    this.window = workspace.floats(frameSamples);
    for (let n = 0; n < frameSamples; n++) this.window[n] = Math.sin((Math.PI * (n + 0.5)) / frameSamples) ** 2;
  }

  /** Writes the newest frame before `samples[end]` under a Hann window, padded with zeros. */
  cutFrame(samples: Float32Array, end: number, out: Float32Array): void {
    const { length } = this.window;
    const start = end - Math.max(length, NEWEST_REACH_SAMPLES + (length >> 1));
    this.workspace.kernels.multiply(samples, start, this.window, out);
    out.fill(0, length);
  }

  /** Takes in new `roots`, the `frameCount`-th that were not silent. */
  update(frameCount: number): void {
    const { roots, padded, terms } = this;
    const { kernels } = this.workspace;
    const settling = frameCount <= SETTLING_FRAMES;
    kernels.largest(roots, this.peak);
    terms[0] = Math.max(FALL_RATE, 1 / frameCount);
    terms[1] = settling ? terms[0] : Math.max(RISE_RATE, 0.25 / frameCount);
    terms[2] = settling ? UNLIMITED : STEEPEST_RISE;
    this.floor[0] = FLOOR_OF_PEAK * this.peak[0] + 1e-12;
    kernels.followBackground(roots, terms, this.background);
    if (this.recentFrames === 0) return;
    kernels.followBackground(roots, this.recentTerms, this.recent);
    for (let bin = 1; bin <= BOX_REACH; bin++) {
      padded[BOX_REACH - bin] = roots[bin];
      padded[BOX_REACH + BINS - 1 + bin] = roots[BINS - 1 - bin];
    }
    kernels.boxMeans(padded, this.envelope);
  }
}

/** Three spectra: a short frame follows quick speech, a middle one resolves a voice, and a long one a bass. */
export class Spectra {
  readonly short: Spectrum;
  readonly middle: Spectrum;
  readonly long: Spectrum;
  private readonly fft: Fft;
  private readonly unused: Float32Array;

  constructor(private readonly workspace: Workspace) {
    this.short = new Spectrum(256, 0, workspace);
    this.middle = new Spectrum(512, 7, workspace);
    this.long = new Spectrum(FFT_SIZE, 40, workspace);
    this.fft = new Fft(FFT_SIZE, workspace);
    this.unused = workspace.floats(BINS);
  }

  /** Analyses the frames before `samples[end]`, which must lie in the workspace. Does not allocate. */
  compute(samples: Float32Array, end: number, frameCount: number): void {
    const { fft, short, middle, long } = this;
    const { kernels } = this.workspace;
    // One complex transform does two: a frame in the real part, and the other in the imaginary.
    middle.cutFrame(samples, end, fft.real);
    short.cutFrame(samples, end, fft.imag);
    fft.transform();
    kernels.splitRoots(fft.outReal, fft.outImag, middle.roots, short.roots);
    long.cutFrame(samples, end, fft.real);
    fft.imag.fill(0);
    fft.transform();
    kernels.splitRoots(fft.outReal, fft.outImag, long.roots, this.unused);
    short.update(frameCount);
    middle.update(frameCount);
    long.update(frameCount);
  }
}
