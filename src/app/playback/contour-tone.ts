import { FRAMES_PER_SECOND } from '../../methods/method.ts';

/** Upper harmonics let a phone's loudspeaker convey a low pitch. */
export const HARMONICS = [0.16, 0.08, 0.05, 0.025];
const FADE_SECONDS = 0.003;

/** Sounds a contour, a stretch at a time, without a click between stretches. */
export class ContourTone {
  private phase = 0;
  private gain = 0;
  private hz = 0;

  constructor(
    private readonly frames: readonly { f0: number }[],
    readonly sampleRate: number,
  ) {}

  /** Adds the tone to `out`, whose first sample is number `from` of the contour. */
  addTo(out: Float32Array, from: number): void {
    const { frames, sampleRate } = this;
    const easing = 1 - Math.exp(-1 / (FADE_SECONDS * sampleRate));
    for (let n = 0; n < out.length; n++) {
      const place = ((from + n) * FRAMES_PER_SECOND) / sampleRate;
      const before = frames[Math.floor(place)]?.f0 ?? 0;
      const after = frames[Math.floor(place) + 1]?.f0 ?? 0;
      const nearest = place % 1 < 0.5 ? before : after;
      if (nearest > 0) this.hz = before > 0 && after > 0 ? before + (place % 1) * (after - before) : nearest;
      this.gain += easing * ((nearest > 0 ? 1 : 0) - this.gain);
      this.phase = (this.phase + this.hz / sampleRate) % 1;
      for (let k = 1; k <= HARMONICS.length && 2 * k * this.hz < sampleRate; k++) {
        out[n] += this.gain * HARMONICS[k - 1] * Math.sin(2 * Math.PI * k * this.phase);
      }
    }
  }
}
