// A language as the page keeps it. Each function returns a changed copy.
import { THAI_TONES, type Tone } from '../../../contour/tones/languages.ts';
import { MANDARIN_MODEL } from '../../../contour/tones/mandarin.ts';
import type { ToneModel } from '../../../contour/tones/model.ts';
import { type Confusion, medianShape, type ToneExample, type TrainingPlan } from '../../../contour/tones/training.ts';
import { checkToneModel, isCurve, isListOf, isToneExample, type SavedToneModel } from '../../../formats/tone-model.ts';
import { isNumbers, isRecord } from '../../../formats/versioned-json.ts';

export const MAX_TONES = 12;
export const MAX_EXAMPLES_PER_TONE = 100;

type DraftTone = TrainingPlan['tones'][number];

export interface ToneSet {
  id: string;
  name: string;
  tones: readonly DraftTone[];
  examples: readonly ToneExample[];
  /** Whether the next model is told how high a syllable is, as well as its shape. */
  usesHeight: boolean;
  /** The last one trained or loaded. It has its own copy of the tones. */
  model?: ToneModel;
  confusion?: Confusion;
  /** Whether anything has changed since then. */
  isStale?: boolean;
}

export const READY_SETS: readonly ToneSet[] = [
  {
    id: 'mandarin',
    name: 'Mandarin',
    tones: MANDARIN_MODEL.tones,
    examples: [],
    usesHeight: false,
    model: MANDARIN_MODEL,
  },
  { id: 'thai', name: 'Thai', tones: THAI_TONES, examples: [], usesHeight: true },
];

/** `wanted`, or else "wanted 2", "wanted 3"… */
export function unusedName(wanted: string, used: readonly string[]): string {
  let name = wanted;
  for (let number = 2; used.includes(name); number++) name = `${wanted} ${number}`;
  return name;
}

export const examplesOf = (set: ToneSet, label: string): ToneExample[] =>
  set.examples.filter(({ tone }) => tone === label);

/** What a learner can aim at: the model's tones, or else those with a shape or with examples to give one. */
export const targetsOf = (set: ToneSet): readonly Tone[] =>
  set.model?.tones ??
  set.tones.flatMap((tone) => {
    const contours = examplesOf(set, tone.label).map(({ pitches }) => pitches);
    return tone.shape || contours.length > 0 ? [{ ...tone, shape: tone.shape ?? medianShape(contours) }] : [];
  });

export const edited = (set: ToneSet, changes: Partial<ToneSet>): ToneSet => ({ ...set, ...changes, isStale: true });

export function withExamples(set: ToneSet, label: string, contours: readonly (readonly number[])[]): ToneSet {
  const room = set.tones.some((tone) => tone.label === label)
    ? MAX_EXAMPLES_PER_TONE - examplesOf(set, label).length
    : 0;
  const added = contours
    .slice(0, Math.max(0, room))
    .map((pitches) => ({ tone: label, pitches: pitches.map((pitch) => Number(pitch.toFixed(2))) }));
  return edited(set, { examples: [...set.examples, ...added] });
}

export function withoutLastExample(set: ToneSet, label: string): ToneSet {
  const last = set.examples.findLastIndex(({ tone }) => tone === label);
  return edited(set, { examples: set.examples.filter((_, i) => i !== last) });
}

export function withNewTone(set: ToneSet): ToneSet {
  let number = set.tones.length + 1;
  while (set.tones.some(({ label }) => label === String(number))) number++;
  return edited(set, { tones: [...set.tones, { label: String(number) }] });
}

export const withoutTone = (set: ToneSet, label: string): ToneSet =>
  edited(set, {
    tones: set.tones.filter((tone) => tone.label !== label),
    examples: set.examples.filter(({ tone }) => tone !== label),
  });

export const withToneRenamed = (set: ToneSet, from: string, to: string): ToneSet =>
  edited(set, {
    tones: set.tones.map((tone) => (tone.label === from ? { ...tone, label: to } : tone)),
    examples: set.examples.map((example) => (example.tone === from ? { ...example, tone: to } : example)),
  });

export const fromSaved = ({ model, examples }: SavedToneModel): Omit<ToneSet, 'id'> => ({
  name: model.name,
  tones: model.tones,
  examples,
  usesHeight: model.features !== 'shape',
  model,
});

const isDraftTone = (tone: unknown): tone is DraftTone =>
  isRecord(tone) && typeof tone.label === 'string' && (tone.shape === undefined || isCurve(tone.shape));

export function isToneSet(set: unknown): set is ToneSet {
  if (!isRecord(set) || typeof set.id !== 'string' || typeof set.name !== 'string') return false;
  if (!isListOf(set.tones, isDraftTone) || !isListOf(set.examples, isToneExample)) return false;
  if (set.model === undefined) return true;
  try {
    const { length } = checkToneModel(set.model as Record<string, unknown>).model.tones;
    const isRow = (row: unknown): row is number[] => isNumbers(row, length);
    return set.confusion === undefined || (isListOf(set.confusion, isRow) && set.confusion.length === length);
  } catch {
    return false;
  }
}
