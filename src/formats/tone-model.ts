import { MIN_FIT_POINTS } from '../contour/polynomial.ts';
import { FEATURE_SETS, type FeatureSetName } from '../contour/tones/features.ts';
import type { Tone } from '../contour/tones/languages.ts';
import type { ToneModel } from '../contour/tones/model.ts';
import type { ToneExample } from '../contour/tones/training.ts';
import { damaged, isNumbers, isRecord, type JsonKind, parseVersioned, writeVersioned } from './versioned-json.ts';

const KIND: JsonKind = {
  format: 'etapitch-tone-model',
  version: 1,
  noun: 'an etapitch tone model',
  remedy: 'Save one from the Tones view of the page.',
};

/** Thousands of examples fit in this, so a larger file is something else. */
const MAX_TONE_MODEL_BYTES = 20e6;

/** A model, with the contours that it was trained on so that more can be added later. */
export interface SavedToneModel {
  model: ToneModel;
  examples: readonly ToneExample[];
}

export const writeToneModel = ({ model, examples }: SavedToneModel): string =>
  [...writeVersioned(KIND, { ...model, examples })].join('');

export function checkToneModelSize(bytes: number): void {
  if (bytes > MAX_TONE_MODEL_BYTES) throw new Error(`This is not ${KIND.noun}: it is too large. ${KIND.remedy}`);
}

/** Throws an Error that says what is wrong with any other text. */
export const readToneModel = (text: string): SavedToneModel => checkToneModel(parseVersioned(text, KIND));

export function checkToneModel(fields: Record<string, unknown>): SavedToneModel {
  const { name, tones, features, low, high, hidden, output, examples = [] } = fields;
  if (typeof name !== 'string') throw damaged(KIND, 'name');
  if (!isListOf(tones, isTone) || tones.length < 2) throw damaged(KIND, 'tones');
  const labels = new Set(tones.map(({ label }) => label));
  if (labels.size < tones.length) throw damaged(KIND, 'tones');
  if (!isFeatureSet(features)) throw damaged(KIND, 'features');
  const { count } = FEATURE_SETS[features];
  if (!isNumbers(low, count)) throw damaged(KIND, 'low');
  if (!isNumbers(high, count)) throw damaged(KIND, 'high');
  if (!isLayer(hidden, count)) throw damaged(KIND, 'hidden');
  if (!isLayer(output, hidden.length) || output.length !== tones.length) throw damaged(KIND, 'output');
  if (!isListOf(examples, isToneExample) || examples.some(({ tone }) => !labels.has(tone))) {
    throw damaged(KIND, 'examples');
  }
  return { model: { name, tones, features, low, high, hidden, output }, examples };
}

export const isListOf = <T>(list: unknown, isItem: (item: unknown) => item is T): list is T[] =>
  Array.isArray(list) && list.every(isItem);

const isFeatureSet = (name: unknown): name is FeatureSetName =>
  typeof name === 'string' && Object.hasOwn(FEATURE_SETS, name);

export const isCurve = (curve: unknown): boolean => isNumbers(curve) && curve.length >= MIN_FIT_POINTS;

const isTone = (tone: unknown): tone is Tone =>
  isRecord(tone) && typeof tone.label === 'string' && typeof (tone.hint ?? '') === 'string' && isCurve(tone.shape);

export const isToneExample = (example: unknown): example is ToneExample =>
  isRecord(example) && typeof example.tone === 'string' && isCurve(example.pitches);

const isLayer = (layer: unknown, inputs: number): layer is number[][] =>
  Array.isArray(layer) && layer.length > 0 && layer.every((unit) => isNumbers(unit, inputs + 1));
