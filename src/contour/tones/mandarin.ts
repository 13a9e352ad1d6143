import weights from './mandarin.weights.json' with { type: 'json' };
import type { ToneModel } from './model.ts';

/** Written by `npm run train:tones`. docs/tones.md credits the recordings and gives their terms. */
export const MANDARIN_MODEL = weights as ToneModel;
