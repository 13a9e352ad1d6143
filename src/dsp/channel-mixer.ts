export const MAX_CHANNELS = 64;

/** How long the levels and correlations are remembered. */
const MEMORY_SECONDS = 0.5;
/** New weights fade in over this time, so that they do not click. */
const FADE_SECONDS = 0.005;
/** A channel is turned over when its correlation with the leading one falls below this. */
const OPPOSED = -0.2;
/** The lead passes to a channel with this many times the energy. */
const LEAD_MARGIN = 2;

/**
 * Mixes to mono without losing the voice. A plain average would cancel two channels in opposite phase, and the first
 * channel may be empty. So each channel is weighted by its level, and turned over if it opposes the loudest.
 * Only the constructor allocates.
 */
export class ChannelMixer {
  private readonly energies = new Float64Array(MAX_CHANNELS);
  private readonly covariances = new Float64Array(MAX_CHANNELS);
  private readonly means = new Float64Array(MAX_CHANNELS);
  private readonly signs = new Int8Array(MAX_CHANNELS).fill(1);
  private readonly weights = new Float64Array(MAX_CHANNELS);
  private readonly targets = new Float64Array(MAX_CHANNELS);
  private count = 0;
  private lead = 0;

  constructor(private readonly sampleRate: number) {}

  /** Fills `out` from channels of its length. The number of channels may change between calls; none gives silence. */
  mix(channels: readonly Float32Array[], out: Float32Array): void {
    if (channels.length === 1) {
      out.set(channels[0]);
      return;
    }
    out.fill(0);
    if (channels.length === 0 || out.length === 0) return;
    const count = Math.min(channels.length, MAX_CHANNELS);
    const restarted = count !== this.count;
    if (restarted) {
      this.count = count;
      this.lead = 0;
      this.energies.fill(0);
      this.covariances.fill(0);
    }
    this.measureEnergies(channels, out.length);
    this.chooseSigns(channels, out.length);
    this.chooseWeights();
    if (restarted) this.weights.set(this.targets);
    const fadeSamples = Math.min(out.length, Math.ceil(FADE_SECONDS * this.sampleRate));
    for (let c = 0; c < count; c++) {
      const samples = channels[c];
      const from = this.weights[c];
      const to = this.targets[c];
      for (let n = 0; n < fadeSamples; n++) out[n] += (from + ((to - from) * (n + 1)) / fadeSamples) * samples[n];
      for (let n = fadeSamples; n < out.length; n++) out[n] += to * samples[n];
    }
    this.weights.set(this.targets);
  }

  private measureEnergies(channels: readonly Float32Array[], length: number): void {
    const { energies, covariances, means } = this;
    const kept = Math.exp(-length / (MEMORY_SECONDS * this.sampleRate));
    for (let c = 0; c < this.count; c++) {
      const samples = channels[c];
      let sum = 0;
      let squares = 0;
      for (let n = 0; n < length; n++) {
        sum += samples[n];
        squares += samples[n] * samples[n];
      }
      means[c] = sum / length;
      const energy = squares - (sum * sum) / length;
      energies[c] = kept * energies[c] + (energy > 0 && energy < Number.POSITIVE_INFINITY ? energy : 0);
      covariances[c] *= kept;
    }
    for (let c = 0; c < this.count; c++) {
      if (energies[c] <= LEAD_MARGIN * energies[this.lead]) continue;
      this.lead = c;
      covariances.fill(0);
    }
  }

  private chooseSigns(channels: readonly Float32Array[], length: number): void {
    const { energies, covariances, means, signs, lead } = this;
    const leading = channels[lead];
    for (let c = 0; c < this.count; c++) {
      if (c === lead) continue;
      const samples = channels[c];
      let products = -length * means[c] * means[lead];
      for (let n = 0; n < length; n++) products += samples[n] * leading[n];
      if (Number.isFinite(products)) covariances[c] += products;
      if (signs[c] * signs[lead] * covariances[c] < OPPOSED * Math.sqrt(energies[c] * energies[lead])) signs[c] *= -1;
    }
  }

  /** One sound at any gains in the channels comes out at its level in the loudest. */
  private chooseWeights(): void {
    const { energies, signs, targets, count } = this;
    let total = 0;
    let loudest = 0;
    for (let c = 0; c < count; c++) {
      total += energies[c];
      loudest = Math.max(loudest, energies[c]);
    }
    for (let c = 0; c < count; c++) {
      targets[c] = signs[c] * (total > 1e-20 ? Math.sqrt(energies[c] * loudest) / total : 1 / count);
    }
  }
}
