import { between, logBetween, normal, pick, type Random, seededRandom } from '../../synthesis/random.ts';
import { valueAlong } from '../contour.ts';
import { mean, median, quantile } from '../statistics.ts';
import { FEATURE_SETS, type FeatureSetName, normalise } from './features.ts';
import { SHAPE_LENGTH, type Tone, toShape } from './languages.ts';
import { classifyTone, type ToneModel } from './model.ts';
import { trainNetwork } from './network.ts';

export interface ToneExample {
  /** The label of its tone. */
  tone: string;
  /** A syllable's `pitches`. */
  pitches: readonly number[];
}

export interface TrainingPlan {
  name: string;
  /** A tone without a `shape` is given the median shape of its examples. */
  tones: readonly (Omit<Tone, 'shape'> & Partial<Tone>)[];
  features: FeatureSetName;
  /** `false` trains on the examples exactly as they are, as the paper does. */
  vary?: boolean;
  /** More steps suit more examples. */
  steps?: number;
}

const SEED = 1;
const DEFAULT_STEPS = 20_000;
/** How many times, on average, the network sees each variation. */
const STEPS_PER_VARIATION = 10;
/** A consonant bends the start of a tone, and the voice's release its end: about this far, dying away over this share. */
const HOOK = { semitones: 0.8, share: 0.08 };

/** The same examples always give the same model. Every tone counts equally, however many examples it has. */
export function trainToneModel(examples: readonly ToneExample[], plan: TrainingPlan): ToneModel {
  const { name, features, vary = true, steps = DEFAULT_STEPS } = plan;
  if (plan.tones.length < 2) throw new RangeError('A model needs at least two tones to tell apart.');
  const random = seededRandom(SEED);
  const contours = plan.tones.map(({ label }) => {
    const own = examples.filter(({ tone }) => tone === label).map(({ pitches }) => pitches);
    if (own.length === 0) throw new RangeError(`Tone "${label}" has no examples. Add some, or remove the tone.`);
    return own;
  });
  const variations = Math.ceil(steps / STEPS_PER_VARIATION / contours.length);
  const rows = contours.map((own) => {
    const varied = Array.from({ length: vary ? variations : 0 }, (_, i) => varyContour(own[i % own.length], random));
    return [...own, ...varied].map(FEATURE_SETS[features].of);
  });
  const allRows = rows.flat();
  const columns = allRows[0].map((_, j) => allRows.map((row) => row[j]));
  const low = columns.map((column) => quantile(column, 0));
  const high = columns.map((column) => quantile(column, 1));
  const lessons = rows.map((own, answer) => own.map((row) => ({ inputs: normalise(row, low, high), answer })));
  const network = trainNetwork({
    inputs: columns.length,
    outputs: lessons.length,
    steps,
    random,
    nextLesson: (step) => pick(random, lessons[step % lessons.length]),
  });
  const tones = plan.tones.map((tone, k) => ({ ...tone, shape: tone.shape ?? medianShape(contours[k]) }));
  return { name, tones, features, low, high, ...network };
}

export function medianShape(contours: readonly (readonly number[])[]): number[] {
  const shapes = contours.map(toShape);
  return toShape(shapes[0].map((_, i) => median(shapes.map((shape) => shape[i]))));
}

/** The same tone on another day: wider or narrower, higher or lower, tilted, turning at another time, cut short, and hooked. */
function varyContour(pitches: readonly number[], random: Random): number[] {
  const centre = mean(pitches);
  const width = logBetween(random, 0.6, 1.4);
  const shift = 0.4 * normal(random);
  const tilt = 0.6 * normal(random);
  const warp = logBetween(random, 0.85, 1.18);
  const first = between(random, 0, 0.35) ** 2;
  const last = 1 - between(random, 0, 0.42) ** 2;
  const [onset, release] = [HOOK.semitones * normal(random), HOOK.semitones * normal(random)];
  return Array.from({ length: SHAPE_LENGTH }, (_, i) => {
    const share = i / (SHAPE_LENGTH - 1);
    const pitch = valueAlong(pitches, first + (last - first) * share ** warp);
    const hooks = onset * Math.exp(-share / HOOK.share) + release * Math.exp((share - 1) / HOOK.share);
    return centre + shift + width * (pitch - centre) + tilt * (share - 0.5) + hooks + 0.08 * normal(random);
  });
}

/** Table 1 of the paper: `counts[said][heard]`, in the order of the tones. */
export type Confusion = number[][];

export function confusionOf(model: ToneModel, examples: readonly ToneExample[]): Confusion {
  const labels = model.tones.map(({ label }) => label);
  const counts = labels.map(() => labels.map(() => 0));
  for (const { tone, pitches } of examples) {
    counts[labels.indexOf(tone)][labels.indexOf(classifyTone(model, pitches).tone)]++;
  }
  return counts;
}

export const addConfusions = (confusions: readonly Confusion[]): Confusion =>
  confusions.reduce((total, counts) => total.map((row, i) => row.map((count, j) => count + counts[i][j])));

export function accuracyOf(confusion: Confusion): { right: number; total: number } {
  const right = confusion.reduce((count, row, i) => count + row[i], 0);
  return { right, total: confusion.flat().reduce((count, cell) => count + cell, 0) };
}

export const MIN_EXAMPLES_PER_TONE = 2;
const MAX_FOLDS = 5;

/** Deals each tone's examples round the folds, so that every fold leaves some of every tone to train on. */
export function dealFolds(examples: readonly ToneExample[]): ToneExample[][] {
  const folds: ToneExample[][] = [];
  const dealt = new Map<string, number>();
  for (const example of examples) {
    const count = dealt.get(example.tone) ?? 0;
    dealt.set(example.tone, count + 1);
    folds[count % MAX_FOLDS] ??= [];
    folds[count % MAX_FOLDS].push(example);
  }
  return folds;
}

/** Scores each fold with a model trained on the others. One fold at a time, so that a page can breathe between them. */
export function* crossValidate(folds: readonly (readonly ToneExample[])[], plan: TrainingPlan): Generator<Confusion> {
  for (const fold of folds)
    yield confusionOf(trainToneModel(folds.filter((other) => other !== fold).flat(), plan), fold);
}

const SHAPES_STEPS = 10_000;

/** For a language without a trained model: one that has met only the target shapes, and variations of them. */
export const modelFromShapes = (name: string, tones: readonly Tone[]): ToneModel =>
  trainToneModel(
    tones.map(({ label, shape }) => ({ tone: label, pitches: shape })),
    { name, tones, features: 'shape', steps: SHAPES_STEPS },
  );
