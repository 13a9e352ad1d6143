import type { Contour } from '../contour.ts';
import { fitCubic, legendreCoefficients } from '../polynomial.ts';
import { findSyllables, type Syllable } from '../syllables.ts';
import { FEATURE_SETS, type FeatureSetName, normalise } from './features.ts';
import type { Tone } from './languages.ts';
import { type Network, probabilities } from './network.ts';

export interface ToneModel extends Network {
  /** The language, as its owner named it. */
  name: string;
  /** One for each output of the network. */
  tones: readonly Tone[];
  features: FeatureSetName;
  /** The extremes of each feature in training. */
  low: number[];
  high: number[];
}

export interface HeardTone {
  tone: string;
  /** The network's probability for that tone, 0–1. */
  confidence: number;
  /** In the order of the model's tones. */
  probabilities: number[];
}

export interface ToneSyllable extends Syllable, HeardTone {
  legendre: number[];
  cubic: number[];
}

export function classifyTone(model: ToneModel, pitches: readonly number[]): HeardTone {
  const heard = probabilities(model, normalise(FEATURE_SETS[model.features].of(pitches), model.low, model.high));
  const confidence = Math.max(...heard);
  return { tone: model.tones[heard.indexOf(confidence)].label, confidence, probabilities: heard };
}

export function findTones(contour: Contour, model: ToneModel): ToneSyllable[] {
  return findSyllables(contour).map((syllable) => ({
    ...syllable,
    ...classifyTone(model, syllable.pitches),
    legendre: legendreCoefficients(syllable.pitches),
    cubic: fitCubic(syllable.pitches),
  }));
}
