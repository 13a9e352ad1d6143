// Tan and Karnjanadecha, "Pitch detection algorithm: autocorrelation method and AMDF" (2003), sections 3.1 and 3.2.
// The filter and the clipping are in preparation.ts.
import { lagMethod } from './lag-detector.ts';

const PAPER = {
  frameSamples: 300,
  window: 'rectangular',
  interpolation: 'none',
  lowPass: true,
  centreClip: true,
} as const;

export const clippedAcf = lagMethod({
  label: 'Clipped autocorrelation',
  summary: 'The ACF of a low-passed frame that is clipped to −1, 0 and 1, as Tan and Karnjanadecha use it.',
  ...PAPER,
  curve: 'acf',
  infiniteClip: true,
  rawConfidence: true,
  threshold: 0.55,
});

export const clippedAmdf = lagMethod({
  label: 'Clipped AMDF',
  summary: 'The AMDF of a low-passed, centre-clipped frame, as Tan and Karnjanadecha use it.',
  ...PAPER,
  curve: 'amdf',
  threshold: 0.6,
});
