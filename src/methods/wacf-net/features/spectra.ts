import { LANES } from '../../../dsp/kernels/plain/lanes.ts';
import { BOX_REACH } from '../../../dsp/kernels/plain/spectra.ts';
import type { Floats, Workspace } from '../../../dsp/kernels/workspace.ts';
import { LaneFft } from '../../../dsp/lane-fft.ts';
import { NEWEST_REACH_SAMPLES, RATE_HZ } from '../layout.ts';

const FFT_SIZE = 1024;
const FRAME_SAMPLES = [256, 512, FFT_SIZE];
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
  readonly roots: Floats;
  /** What has been there for seconds. */
  readonly background: Floats;
  /** The running mean of the last frames: an echo stays under it, and a new note rises above it. */
  readonly recent: Floats;
  /** The local mean across frequency. */
  readonly envelope: Floats;
  /** One value each. */
  readonly peak: Floats;
  readonly floor: Floats;
  private readonly padded: Floats;
  private readonly terms: Floats;
  private readonly recentTerms: Floats;

  /** Only a spectrum that has `recentFrames` keeps `recent` and `envelope`. */
  constructor(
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
  /** Free for other work once `compute` has returned. */
  readonly fft: LaneFft;
  /** A Hann window for each, interleaved, over the last `FFT_SIZE` samples. */
  private readonly windows: Floats;
  private readonly frames: Floats;

  constructor(private readonly workspace: Workspace) {
    this.short = new Spectrum(0, workspace);
    this.middle = new Spectrum(7, workspace);
    this.long = new Spectrum(40, workspace);
    this.fft = new LaneFft(FFT_SIZE, BINS, workspace);
    this.frames = workspace.floats(LANES * FFT_SIZE);
    this.windows = workspace.floats(LANES * FFT_SIZE);
    FRAME_SAMPLES.forEach((length, lane) => {
      const start = FFT_SIZE - Math.max(length, NEWEST_REACH_SAMPLES + length / 2);
      for (let n = 0; n < length; n++)
        this.windows[LANES * (start + n) + lane] = 1 - Math.cos((2 * Math.PI * (n + 0.5)) / length);
    });
  }

  /** Analyses the frames before `samples[end]`. Does not allocate. */
  compute(samples: Floats, end: number, frameCount: number): void {
    const { fft, frames, short, middle, long } = this;
    const { kernels } = this.workspace;
    kernels.windowLanes(samples, end - FFT_SIZE, this.windows, frames);
    fft.transform(frames);
    kernels.rootsOfLanes(fft.bins, short.roots, middle.roots, long.roots);
    short.update(frameCount);
    middle.update(frameCount);
    long.update(frameCount);
  }
}
