// Shimamura and Kobayashi, "Weighted autocorrelation for pitch extraction of noisy speech" (2001): their method
// (section II) and the two lag methods that they compare it with (section III-D). The equations are in lag-curves.ts.
// The paper has no voicing decision. Ours asks how alike the frame and its copy one period later are.
import { type LagRecipe, lagMethod } from './lag-detector.ts';

const PAPER = { frameSamples: 256, interpolation: 'lagrange' } as const;

export const WACF_RECIPE: LagRecipe = {
  label: 'Weighted autocorrelation',
  summary: 'The highest peak of η = ACF / (AMDF + k), as Shimamura and Kobayashi wrote it.',
  ...PAPER,
  curve: 'eta',
  window: 'rectangular',
  threshold: 0.6,
};

export const wacf = lagMethod(WACF_RECIPE);

export const acf = lagMethod({
  label: 'Autocorrelation',
  summary: 'The lag at which the frame times its shifted copy is greatest.',
  ...PAPER,
  curve: 'acf',
  window: 'hamming',
  threshold: 0.7,
});

export const amdf = lagMethod({
  label: 'AMDF',
  summary: 'The lag at which the frame differs least from its shifted copy.',
  ...PAPER,
  curve: 'amdf',
  window: 'hamming',
  threshold: 0.7,
});
