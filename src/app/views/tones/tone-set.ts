// A language as the page keeps it. Each function returns a changed copy.
import { THAI_TONES, type Tone } from '../../../contour/tones/languages.ts';
import { MANDARIN_MODEL } from '../../../contour/tones/mandarin.ts';
import type { ToneModel } from '../../../contour/tones/model.ts';
import { type Confusion, medianShape, type ToneExample, type TrainingPlan } from '../../../contour/tones/training.ts';
import { checkToneModel, isCurve, isListOf, isToneExample, type SavedToneModel } from '../../../formats/tone-model.ts';
import { isNumbers, isRecord } from '../../../formats/versioned-json.ts';

export const MAX_TONES = 12;
export const MAX_EXAMPLES_PER_TONE = 100;

/** The `id` follows a tone through a change of name, into the model and into an undo. */
type DraftTone = TrainingPlan['tones'][number] & { id?: string };

/** A tone that has no id is known by the name that it had then. */
export const idOf = ({ id, label }: DraftTone): string => id ?? label;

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

export const isReadySet = ({ id }: ToneSet): boolean => READY_SETS.some((ready) => ready.id === id);

/** `wanted`, or else "wanted 2", "wanted 3"… */
export function unusedName(wanted: string, used: readonly string[]): string {
  let name = wanted;
  for (let number = 2; used.includes(name); number++) name = `${wanted} ${number}`;
  return name;
}

export const examplesOf = (set: ToneSet, label: string): ToneExample[] =>
  set.examples.filter(({ tone }) => tone === label);

export const labelOf = (set: ToneSet, toneId: string): string | undefined =>
  set.tones.find((tone) => idOf(tone) === toneId)?.label;

/** An earlier release stored no ids. A tone that it renamed after training is known by its place in the model. */
export function withToneIds(set: ToneSet): ToneSet {
  const trained = set.model?.tones ?? [];
  if (set.tones.some(({ id }) => id) || trained.length !== set.tones.length) return set;
  const isRenamed = ({ label }: DraftTone, i: number) =>
    !trained.some((tone) => tone.label === label) && labelOf(set, idOf(trained[i])) === undefined;
  return { ...set, tones: set.tones.map((tone, i) => (isRenamed(tone, i) ? { ...tone, id: idOf(trained[i]) } : tone)) };
}

/** The model calls its tones what the language calls them now. One that has been removed gives way. */
export function withModelRenamed(set: ToneSet): ToneSet {
  const { model } = set;
  if (!model) return set;
  const names = model.tones.map((tone) => labelOf(set, idOf(tone)));
  const used = names.filter((name) => name !== undefined);
  const tones = model.tones.map((tone, i) => {
    const label = names[i] ?? unusedName(tone.label, used);
    used.push(label);
    return label === tone.label ? tone : { ...tone, id: idOf(tone), label };
  });
  return tones.every((tone, i) => tone === model.tones[i]) ? set : { ...set, model: { ...model, tones } };
}

/** A ready language keeps the shapes that it came with. In any other, a tone that has examples takes its shape from them. */
export const tonesToTrain = (set: ToneSet): readonly DraftTone[] =>
  isReadySet(set)
    ? set.tones
    : set.tones.map(({ shape, ...tone }) => (examplesOf(set, tone.label).length > 0 ? tone : { ...tone, shape }));

/** What a learner can aim at: the model's tones, or else those with a shape or with examples to give one. */
export const targetsOf = (set: ToneSet): readonly Tone[] =>
  set.model?.tones ??
  set.tones.flatMap((tone) => {
    const contours = examplesOf(set, tone.label).map(({ pitches }) => pitches);
    return tone.shape || contours.length > 0 ? [{ ...tone, shape: tone.shape ?? medianShape(contours) }] : [];
  });

export const edited = (set: ToneSet, changes: Partial<ToneSet>): ToneSet => ({ ...set, ...changes, isStale: true });

export function withExamples(set: ToneSet, toneId: string, contours: readonly (readonly number[])[]): ToneSet {
  const label = labelOf(set, toneId);
  if (label === undefined) return set;
  const room = MAX_EXAMPLES_PER_TONE - examplesOf(set, label).length;
  const added = contours
    .slice(0, Math.max(0, room))
    .map((pitches) => ({ tone: label, pitches: pitches.map((pitch) => Number(pitch.toFixed(2))) }));
  return edited(set, { examples: [...set.examples, ...added] });
}

export function withoutLastExample(set: ToneSet, toneId: string): ToneSet {
  const label = labelOf(set, toneId);
  const last = set.examples.findLastIndex(({ tone }) => tone === label);
  return edited(set, { examples: set.examples.filter((_, i) => i !== last) });
}

export function withNewTone(set: ToneSet, id: string): ToneSet {
  let number = set.tones.length + 1;
  while (set.tones.some(({ label }) => label === String(number))) number++;
  return edited(set, { tones: [...set.tones, { id, label: String(number) }] });
}

export const withoutTone = (set: ToneSet, toneId: string): ToneSet =>
  edited(set, {
    tones: set.tones.filter((tone) => idOf(tone) !== toneId),
    examples: set.examples.filter(({ tone }) => tone !== labelOf(set, toneId)),
  });

export function withToneRenamed(set: ToneSet, id: string, wanted: string): ToneSet {
  const from = labelOf(set, id);
  const others = set.tones.map(({ label }) => label).filter((label) => label !== from);
  const to = unusedName(wanted, others);
  return {
    ...set,
    tones: set.tones.map((tone) => (tone.label === from ? { ...tone, id, label: to } : tone)),
    examples: set.examples.map((example) => (example.tone === from ? { ...example, tone: to } : example)),
  };
}

/** Puts back the tones and examples that `before` has and `after` lacks, whatever has been renamed or added since. */
export function withRemovalUndone(now: ToneSet, before: ToneSet, after: ToneSet): ToneSet {
  const tones = [...now.tones];
  for (const [place, tone] of before.tones.entries()) {
    if (after.tones.includes(tone) || labelOf(now, idOf(tone)) !== undefined) continue;
    const used = tones.map(({ label }) => label);
    tones.splice(place, 0, { ...tone, id: idOf(tone), label: unusedName(tone.label, used) });
  }
  const examples = before.tones.flatMap((tone) => {
    const label = labelOf({ ...now, tones }, idOf(tone));
    const removed = examplesOf(before, tone.label).filter((example) => !after.examples.includes(example));
    return label === undefined ? [] : removed.map((example) => ({ ...example, tone: label }));
  });
  return edited(now, { tones, examples: [...now.examples, ...examples] });
}

/** A file has no place for the examples of a tone that its model was not trained on. */
export function toSaved({ name, examples }: ToneSet, model: ToneModel): SavedToneModel {
  const tones = model.tones.map(({ id: _, ...tone }: Tone & DraftTone) => tone);
  const known = examples.filter(({ tone }) => tones.some(({ label }) => label === tone));
  return { model: { ...model, name, tones }, examples: known };
}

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
