// Yazama, Mitsukura, Fukumi and Akamatsu, "A simple algorithm of pitch detection by using fast direct transform",
// section II, and steps 1 to 3 of section III.
import { isSilent } from '../common.ts';

/** The mean of the `length` samples around each, by a running sum; fewer at the ends. Does not allocate. */
function movingAverage(input: Float32Array, length: number, after: number, out: Float32Array): void {
  let sum = 0;
  for (let newest = 0; newest < input.length + after; newest++) {
    if (newest < input.length) sum += input[newest];
    if (newest >= length) sum -= input[newest - length];
    if (newest >= after) out[newest - after] = sum / length;
  }
}

/** Turns a waveform into mountains and valleys. Only the constructor allocates. */
export class DirectTransform {
  /** The input with a peak of 1, as λ presumes. */
  readonly signal: Float32Array;
  readonly smoothed: Float32Array;
  /** B of equation 2: 1 on a mountain, 0 in a valley. */
  readonly ruggedness: Float32Array;
  /** V of equation 4. */
  readonly deviation: Float32Array;
  private readonly mean: Float32Array;
  private readonly scratch: Float32Array;

  constructor(
    length: number,
    private readonly beta: number,
    private readonly gamma: number,
    private readonly lambda: number,
  ) {
    this.signal = new Float32Array(length);
    this.smoothed = new Float32Array(length);
    this.ruggedness = new Float32Array(length);
    this.deviation = new Float32Array(length);
    this.mean = new Float32Array(length);
    this.scratch = new Float32Array(length);
  }

  compute(samples: Float32Array): void {
    const { signal, smoothed, ruggedness, deviation, mean, scratch, beta } = this;
    let peak = 0;
    for (let n = 0; n < samples.length; n++) peak = Math.max(peak, Math.abs(samples[n]));
    const gain = isSilent(samples) ? 0 : 1 / peak;
    for (let n = 0; n < samples.length; n++) signal[n] = gain * samples[n];
    // An even section is half a sample off centre, so the two passes lean opposite ways.
    movingAverage(signal, beta, beta >> 1, scratch);
    movingAverage(scratch, beta, (beta - 1) >> 1, smoothed);
    const reach = this.gamma >> 1;
    movingAverage(smoothed, 2 * reach + 1, reach, mean);
    for (let n = 0; n < scratch.length; n++) scratch[n] = smoothed[n] * smoothed[n];
    movingAverage(scratch, 2 * reach + 1, reach, deviation);
    for (let n = 0; n < signal.length; n++) {
      const spread = Math.sqrt(Math.max(0, deviation[n] - mean[n] * mean[n]));
      // The first correction. A sample is below the mean of its neighbours (equation 1) just when it is below `mean`.
      const isFaint = spread < this.lambda;
      deviation[n] = isFaint ? 0 : spread;
      ruggedness[n] = isFaint || smoothed[n] >= mean[n] ? 1 : 0;
    }
  }
}
