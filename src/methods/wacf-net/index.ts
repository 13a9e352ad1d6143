import { thresholdSetting } from '../common.ts';
import type { Method } from '../method.ts';
import { NetDetector } from './detector.ts';

export const wacfNet: Method = {
  label: 'Weighted autocorrelation + network',
  summary: 'A small network scores every pitch from the spectrum and from φ, ψ and η, and decides voicing.',
  settings: { threshold: thresholdSetting(0.35) },
  createDetector: (context) => new NetDetector(context),
  withScorer: (scorer) => (context) => new NetDetector(context, { scorer }),
};
