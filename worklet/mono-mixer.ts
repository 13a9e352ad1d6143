const MAX_CHANNELS = 32;
const MEMORY_SECONDS = 0.25;
/** A channel is turned over only when it clearly opposes the first, so unrelated channels never flutter. */
const TURNING_CORRELATION = 0.5;

/** Averages a live input's channels, turning over any whose phase would cancel the first. */
export class MonoMixer {
  /** The largest magnitude on any channel of the last block. */
  peak = Number.NaN;
  private mono = new Float32Array(128);
  private readonly signs = new Float64Array(MAX_CHANNELS).fill(1);
  private readonly energies = new Float64Array(MAX_CHANNELS);
  private readonly products = new Float64Array(MAX_CHANNELS);

  constructor(private readonly sampleRate: number) {}

  /** No channels give silence. Allocates only when the block's length changes. */
  mix(channels: readonly Float32Array[], length: number): Float32Array {
    if (this.mono.length !== length) this.mono = new Float32Array(length);
    const { mono, signs, energies, products } = this;
    const kept = Math.exp(-length / (MEMORY_SECONDS * this.sampleRate));
    let peak = 0;
    mono.fill(0);
    for (let c = 0; c < channels.length; c++) {
      const first = channels[0];
      const channel = channels[c];
      let energy = 0;
      let product = 0;
      for (let n = 0; n < length; n++) {
        energy += channel[n] * channel[n];
        product += channel[n] * first[n];
        if (Math.abs(channel[n]) > peak) peak = Math.abs(channel[n]);
      }
      if (Number.isFinite(energy + product)) {
        energies[c] = kept * energies[c] + energy;
        products[c] = kept * products[c] + product;
      }
      if (signs[c] * products[c] < -TURNING_CORRELATION * Math.sqrt(energies[0] * energies[c])) signs[c] = -signs[c];
      const gain = signs[c] / channels.length;
      for (let n = 0; n < length; n++) mono[n] += gain * channel[n];
    }
    this.peak = peak;
    return mono;
  }
}
