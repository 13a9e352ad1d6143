import type { Floats, Workspace } from './kernels/workspace.ts';

/** As if noise 40 dB down were added, so that an empty band is not raised to the level of the voice. */
const NOISE_FLOOR = 1e-4;

/** Whitens a frame with the inverse of its own all-pole model. Only the constructor allocates. */
export class LinearPredictor {
  private readonly windowed: Floats;
  private readonly acf: Floats;
  private readonly unusedAmdf: Floats;
  private readonly coefficients: Float64Array;
  private readonly taps: Floats;

  constructor(
    private readonly order: number,
    private readonly window: Float32Array,
    private readonly workspace: Workspace,
  ) {
    const lags = 8 * Math.ceil((order + 1) / 8);
    this.windowed = workspace.floats(window.length + 8);
    this.acf = workspace.floats(lags);
    this.unusedAmdf = workspace.floats(lags);
    this.coefficients = new Float64Array(order + 1);
    this.taps = workspace.floats(order + 1);
  }

  /** `samples` holds `order` earlier samples, then the frame. Both arrays lie in the workspace. The Levinson–Durbin recursion. */
  residual(samples: Floats, out: Floats): void {
    const { order, window, windowed, acf, coefficients, taps } = this;
    for (let n = 0; n < window.length; n++) windowed[n] = window[n] * samples[order + n];
    this.workspace.kernels.correlate(windowed, window.length, 1, acf, this.unusedAmdf);
    coefficients.fill(0);
    coefficients[0] = 1;
    let error = acf[0] * (1 + NOISE_FLOOR);
    for (let m = 1; m <= order && error > 0; m++) {
      let reflection = 0;
      for (let i = 0; i < m; i++) reflection -= (coefficients[i] * acf[m - i]) / error;
      for (let i = 0; 2 * i <= m; i++) {
        const low = coefficients[i];
        const high = coefficients[m - i];
        coefficients[i] = low + reflection * high;
        coefficients[m - i] = high + reflection * low;
      }
      error *= 1 - reflection * reflection;
    }
    for (let i = 0; i <= order; i++) taps[i] = coefficients[order - i];
    this.workspace.kernels.applyTaps(samples, taps, out);
  }
}
