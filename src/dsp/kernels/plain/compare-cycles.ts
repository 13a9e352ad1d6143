/** Each lag compares this many pairs of samples, spread out until they cover its period. */
const PAIRS = 128;
const LAGS_TOGETHER = 8;
/** Keeps silence from dividing by zero. */
const LEAST_ENERGY = 1e-20;
const K = 0.02;

/**
 * φ, ψ and η between a stretch of `x` and the stretch one lag later, which together lie around `centre`, or as near as
 * `end` allows. A fixed frame tapers long lags and blurs short ones; this is as short as each lag permits.
 *
 * All four curves lie within ±1: φ over the two energies, 1 − ψ at an RMS of 1, η squashed as η / (1 + |η|), and the
 * growth from one stretch to the next. Their length is a multiple of 8. Does not allocate.
 */
export function compareCycles(
  x: Float32Array,
  centre: number,
  end: number,
  acf: Float32Array,
  closeness: Float32Array,
  eta: Float32Array,
  growth: Float32Array,
): void {
  for (let lag = 0; lag < acf.length; lag++) {
    const firstLag = lag - (lag % LAGS_TOGETHER);
    const stride = Math.min(3, 1 + ((firstLag / PAIRS) | 0));
    const span = stride * PAIRS + firstLag + LAGS_TOGETHER;
    const start = Math.min(centre - (span >> 1), end - span);
    let product = 0;
    let distance = 0;
    let energy = LEAST_ENERGY;
    let laterEnergy = LEAST_ENERGY;
    for (let n = start; n < start + stride * PAIRS; n += stride) {
      product += x[n] * x[n + lag];
      distance += Math.abs(x[n] - x[n + lag]);
      energy += x[n] * x[n];
      laterEnergy += x[n + lag] * x[n + lag];
    }
    const amdf = distance / Math.sqrt((PAIRS / 2) * (energy + laterEnergy));
    acf[lag] = product / (Math.sqrt(energy) * Math.sqrt(laterEnergy));
    closeness[lag] = 1 - amdf;
    eta[lag] = acf[lag] / (amdf + K + Math.abs(acf[lag]));
    growth[lag] = (laterEnergy - energy) / (laterEnergy + energy);
  }
}
