import { Fft } from '../../dsp/fft.ts';
import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { FRAME_SAMPLES, LONG_FRAME_SAMPLES, RATE_HZ } from './layout.ts';

const FFT_SIZE = 1024;
export const BIN_HZ = RATE_HZ / FFT_SIZE;
/** Up to 3.75 kHz. */
export const BINS = 384;

const ENVELOPE_REACH_BINS = 16;
/** 70 dB under the highest peak: lower than this, a pure tone's side lobes would pass for harmonics. */
const FLOOR_OF_PEAK = 0.018;
/** The background falls in half a second but rises at most 4 dB a second, so a held note stays above it. */
const FALL_RATE = 0.02;
const RISE_RATE = 0.005;
const STEEPEST_RISE = 0.5;
/** Until there are this many frames, the background is their plain mean. */
const SETTLING_FRAMES = 10;

/** A spectrum and its running background. Values are square roots of magnitudes. */
export class Spectrum {
  readonly roots: Float32Array;
  readonly background: Float32Array;
  /** One value each. */
  readonly peak: Float32Array;
  readonly floor: Float32Array;
  private readonly window: Float32Array;
  private readonly terms: Float32Array;

  constructor(
    frameSamples: number,
    private readonly workspace: Workspace,
  ) {
    this.roots = workspace.floats(BINS);
    this.background = workspace.floats(BINS);
    this.peak = workspace.floats(1);
    this.terms = workspace.floats(4);
    this.floor = this.terms.subarray(3);
    this.window = workspace.floats(frameSamples);
    for (let n = 0; n < frameSamples; n++) this.window[n] = Math.sin((Math.PI * (n + 0.5)) / frameSamples) ** 2;
  }

  /** Writes the frame around `samples[centre]` under a Hann window, padded with zeros. */
  cutFrame(samples: Float32Array, centre: number, out: Float32Array): void {
    this.workspace.kernels.multiply(samples, centre - (this.window.length >> 1), this.window, out);
    out.fill(0, this.window.length);
  }

  /** Takes in new `roots`, the `frameCount`-th that were not silent. */
  update(frameCount: number): void {
    const { roots, terms } = this;
    const settling = frameCount <= SETTLING_FRAMES;
    this.workspace.kernels.largest(roots, this.peak);
    terms[0] = Math.max(FALL_RATE, 1 / frameCount);
    terms[1] = settling ? terms[0] : Math.max(RISE_RATE, 0.25 / frameCount);
    terms[2] = settling ? 1 / FLOOR_OF_PEAK : STEEPEST_RISE;
    this.floor[0] = FLOOR_OF_PEAK * this.peak[0] + 1e-12;
    this.workspace.kernels.followBackground(roots, terms, this.background);
  }
}

/** The spectra of a long frame, which resolves harmonics, and a short one, which follows quick speech. */
export class Spectra {
  readonly long: Spectrum;
  readonly short: Spectrum;
  /** The long spectrum's local mean across frequency. */
  readonly envelope: Float32Array;
  private readonly fft: Fft;

  constructor(private readonly workspace: Workspace) {
    this.long = new Spectrum(LONG_FRAME_SAMPLES, workspace);
    this.short = new Spectrum(FRAME_SAMPLES, workspace);
    this.envelope = workspace.floats(BINS);
    this.fft = new Fft(FFT_SIZE, workspace);
  }

  /** Analyses the frames around `samples[centre]`, which must lie in the workspace. Does not allocate. */
  compute(samples: Float32Array, centre: number, frameCount: number): void {
    const { fft, long, short } = this;
    // One complex transform does both: a frame in the real part, and the other in the imaginary.
    long.cutFrame(samples, centre, fft.real);
    short.cutFrame(samples, centre, fft.imag);
    fft.transform();
    this.workspace.kernels.splitRoots(fft.outReal, fft.outImag, long.roots, short.roots);
    long.update(frameCount);
    short.update(frameCount);
    this.smoothEnvelope();
  }

  private smoothEnvelope(): void {
    const { envelope } = this;
    const { roots } = this.long;
    const reach = ENVELOPE_REACH_BINS;
    const share = 1 / (2 * reach + 1);
    let sum = 0;
    let bin = 0;
    for (let ahead = 0; ahead < reach; ahead++) sum += roots[ahead];
    for (; bin <= reach; bin++) {
      sum += roots[bin + reach];
      envelope[bin] = sum / (bin + reach + 1);
    }
    for (; bin < BINS - reach; bin++) {
      sum += roots[bin + reach] - roots[bin - reach - 1];
      envelope[bin] = sum * share;
    }
    for (; bin < BINS; bin++) {
      sum -= roots[bin - reach - 1];
      envelope[bin] = sum / (BINS - bin + reach);
    }
  }
}
