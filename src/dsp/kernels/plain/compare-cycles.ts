const LAGS_TOGETHER = 8;
const SPARE_PAIRS = 32;
const MOST_PAIRS = 96;
/** Keeps silence from dividing by zero. */
const LEAST_ENERGY = 1e-20;

/**
 * φ and ψ, at an RMS of 1, between a stretch of `x` and the stretch one lag later. Together they lie around `centre`,
 * or as near as the end of `x` allows. A fixed frame would taper long lags; this is as short as each lag permits.
 *
 * The curves begin at `firstLag`, and their length is a multiple of 8. Does not allocate.
 */
export function compareCycles(
  x: Float32Array,
  centre: number,
  firstLag: number,
  acf: Float32Array,
  amdf: Float32Array,
): void {
  for (let at = 0; at < acf.length; at++) {
    const lag = firstLag + at;
    const groupLag = lag - (at % LAGS_TOGETHER);
    const pairs = Math.min(MOST_PAIRS, groupLag + SPARE_PAIRS);
    const span = pairs + groupLag + LAGS_TOGETHER;
    const start = Math.min(centre - (span >> 1), x.length - span);
    let product = 0;
    let distance = 0;
    let energy = LEAST_ENERGY;
    let laterEnergy = LEAST_ENERGY;
    for (let n = start; n < start + pairs; n++) {
      product += x[n] * x[n + lag];
      distance += Math.abs(x[n] - x[n + lag]);
      energy += x[n] * x[n];
      laterEnergy += x[n + lag] * x[n + lag];
    }
    acf[at] = product / (Math.sqrt(energy) * Math.sqrt(laterEnergy));
    amdf[at] = distance / Math.sqrt((pairs / 2) * (energy + laterEnergy));
  }
}
