import { Fft } from './fft.ts';
import { Workspace } from './kernels/workspace.ts';
import { Resampler } from './resampler.ts';

const WINDOW_SAMPLES = 1024;
const HOP_SAMPLES = WINDOW_SAMPLES / 4;
/** How much the difference between the channels counts against a frequency. */
const SIDE_WEIGHT = 5;
const SILENCE = new Float32Array(4096);

/**
 * Resamples a stereo mix to mono, and turns down each frequency as far as its two channels differ there. A lead voice
 * is usually the same in both, and the band is spread out. With no difference, the sound comes through unchanged.
 */
export class CentreFilter {
  private readonly resamplers: Resampler[];
  private readonly fft: Fft;
  /** Applied twice, at four windows to a sample, it sums to 1. */
  private readonly window = Float32Array.from(
    { length: WINDOW_SAMPLES },
    (_, n) => Math.sin((Math.PI * n) / WINDOW_SAMPLES) / Math.SQRT2,
  );
  private readonly recent = [new Float32Array(WINDOW_SAMPLES), new Float32Array(WINDOW_SAMPLES)];
  private readonly overlapped = new Float32Array(WINDOW_SAMPLES);
  private readSamples = 0;
  /** Negative while the window is filling. */
  private writtenSamples = HOP_SAMPLES - WINDOW_SAMPLES;

  constructor(
    private readonly inputHz: number,
    private readonly outputHz: number,
    private readonly onBlock: (samples: Float32Array) => void,
  ) {
    const workspace = new Workspace();
    this.resamplers = this.recent.map(() => new Resampler(inputHz, outputHz, HOP_SAMPLES, workspace));
    this.fft = new Fft(WINDOW_SAMPLES, workspace);
  }

  /** `mid` is the mean of the two channels, and `side` is half their difference. */
  push(mid: Float32Array, side: Float32Array): void {
    this.readSamples += mid.length;
    this.write(mid, side);
  }

  flush(): void {
    while (this.writtenSamples < this.dueSamples) this.write(SILENCE, SILENCE);
  }

  private get dueSamples(): number {
    return Math.round((this.readSamples * this.outputHz) / this.inputHz);
  }

  private write(mid: Float32Array, side: Float32Array): void {
    const { resamplers, recent, overlapped } = this;
    for (let read = 0; read < mid.length;) {
      resamplers[1].write(side, read);
      read = resamplers[0].write(mid, read);
      if (!resamplers[0].nextBlock() || !resamplers[1].nextBlock()) continue;
      resamplers.forEach(({ block }, channel) => {
        recent[channel].copyWithin(0, HOP_SAMPLES).set(block, WINDOW_SAMPLES - HOP_SAMPLES);
      });
      this.filterWindow();
      const count = Math.min(HOP_SAMPLES, this.dueSamples - this.writtenSamples);
      if (this.writtenSamples >= 0 && count > 0) this.onBlock(overlapped.slice(0, count));
      this.writtenSamples += HOP_SAMPLES;
      overlapped.copyWithin(0, HOP_SAMPLES).fill(0, WINDOW_SAMPLES - HOP_SAMPLES);
    }
  }

  private filterWindow(): void {
    const { fft, window, recent, overlapped } = this;
    const { real, imag, outReal, outImag } = fft;
    // One complex transform holds both real ones.
    for (let n = 0; n < WINDOW_SAMPLES; n++) {
      real[n] = window[n] * recent[0][n];
      imag[n] = window[n] * recent[1][n];
    }
    fft.transform();
    for (let bin = 0; bin < WINDOW_SAMPLES; bin++) {
      const mirror = (WINDOW_SAMPLES - bin) % WINDOW_SAMPLES;
      const midReal = outReal[bin] + outReal[mirror];
      const midImag = outImag[bin] - outImag[mirror];
      const midPower = midReal ** 2 + midImag ** 2;
      const sidePower = (outImag[bin] + outImag[mirror]) ** 2 + (outReal[bin] - outReal[mirror]) ** 2;
      const gain = midPower / (midPower + SIDE_WEIGHT * sidePower || 1) / (2 * WINDOW_SAMPLES);
      // Conjugated, so that the forward transform inverts it.
      real[bin] = gain * midReal;
      imag[bin] = -gain * midImag;
    }
    fft.transform();
    for (let n = 0; n < WINDOW_SAMPLES; n++) overlapped[n] += window[n] * outReal[n];
  }
}
