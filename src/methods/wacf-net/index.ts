import type { Method } from '../method.ts';
import { InstrumentDetector } from './instrument-detector.ts';
import { CANDIDATES, candidateHz } from './layout.ts';
import { VoiceDetector } from './voice-detector.ts';

export const wacfNet: Method = {
  label: 'Weighted autocorrelation + network',
  summary: 'A very small network reads φ, ψ, η and the spectrum, picks the period and decides voicing.',
  settings: {},
  createDetector: (context) =>
    context.range.minHz >= candidateHz(0) && context.range.maxHz <= candidateHz(CANDIDATES)
      ? new VoiceDetector(context)
      : new InstrumentDetector(context),
};
