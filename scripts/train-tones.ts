// Trains the Mandarin tone model, and prints the figures in docs/tones.md. The same corpus gives the same model.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureLevels } from '../src/contour/levels.ts';
import { mean } from '../src/contour/statistics.ts';
import { findSyllables } from '../src/contour/syllables.ts';
import type { FeatureSetName } from '../src/contour/tones/features.ts';
import { MANDARIN_TONES, THAI_TONES } from '../src/contour/tones/languages.ts';
import { classifyTone, type ToneModel } from '../src/contour/tones/model.ts';
import {
  addConfusions,
  confusionOf,
  type ToneExample,
  type TrainingPlan,
  trainToneModel,
} from '../src/contour/tones/training.ts';
import { decodeAudio } from '../src/formats/audio/decode.ts';
import { writeToneModel } from '../src/formats/tone-model.ts';
import { trackSamples } from '../src/tracker/track-samples.ts';
import { CORPUS, hasCorpus } from './corpus.ts';

const MODEL_PATH = new URL('../src/contour/tones/mandarin.weights.json', import.meta.url);
const SPEAKERS = ['mandarin-a', 'mandarin-b', 'mandarin-c'];
const MANDARIN_STEPS = 150_000;

/** A recording of one syllable. It has no `pitches` if none was found in it, or more than one. */
interface Clip {
  tone: string;
  pitches?: number[];
}

/** `speed` is ½ for an octave down. A clip's name ends in its tone. */
async function readClips(folder: string, speed = 1): Promise<Clip[]> {
  const clips: Clip[] = [];
  for (const file of readdirSync(join(CORPUS, 'tones', folder)).sort()) {
    const { samples, sampleRate } = await decodeAudio(readFileSync(join(CORPUS, 'tones', folder, file)));
    const rate = speed * sampleRate;
    const syllables = findSyllables({ frames: trackSamples(samples, rate), levelsDb: measureLevels(samples, rate) });
    const tone = file.slice(file.lastIndexOf('-') + 1, file.lastIndexOf('.'));
    clips.push({ tone, pitches: syllables.length === 1 ? syllables[0].pitches : undefined });
  }
  return clips;
}

const examplesIn = (clips: readonly Clip[]): ToneExample[] =>
  clips.flatMap(({ tone, pitches }) => (pitches ? [{ tone, pitches }] : []));

const countRight = (model: ToneModel, clips: readonly Clip[]): number =>
  examplesIn(clips).filter(({ tone, pitches }) => classifyTone(model, pitches).tone === tone).length;

const without = <T>(groups: readonly T[][], index: number): T[] => groups.filter((_, i) => i !== index).flat();

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function printTable(title: string, rows: (string | number)[][]): void {
  const lines = rows.map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines[0]}\n${'|---'.repeat(rows[0].length)}|\n${lines.slice(1).join('\n')}`);
}

async function trainMandarin(): Promise<void> {
  const [recorded, lowered]: Clip[][][] = [[], []];
  for (const speaker of SPEAKERS) {
    recorded.push(await readClips(speaker));
    lowered.push(await readClips(speaker, 0.5));
  }
  const both = recorded.map((clips, i) => [...clips, ...lowered[i]]);
  const plan: TrainingPlan = { name: 'Mandarin', tones: MANDARIN_TONES, features: 'shape', steps: MANDARIN_STEPS };
  const leaveOneOut = (clips: Clip[][], changes: Partial<TrainingPlan>) =>
    SPEAKERS.map((_, i) => trainToneModel(examplesIn(without(clips, i)), { ...plan, ...changes }));
  const shipped = leaveOneOut(both, {});
  const trials = {
    'Shape (shipped)': shipped,
    "The paper's four": leaveOneOut(recorded, { features: 'paper', vary: false }),
    "The paper's four, trained as shipped": leaveOneOut(both, { features: 'paper' }),
  };
  const scores = (models: ToneModel[], clips: Clip[][]) => {
    const shares = models.map((model, i) => countRight(model, clips[i]) / clips[i].length);
    return `${percent(mean(shares))} (${shares.map(percent).join(', ')})`;
  };
  printTable('Mandarin, leaving one speaker out: the mean, then speakers a, b and c', [
    ['Features', 'As recorded', 'An octave down'],
    ...Object.entries(trials).map(([name, models]) => [name, scores(models, recorded), scores(models, lowered)]),
  ]);
  const confusion = addConfusions(shipped.map((model, i) => confusionOf(model, examplesIn(recorded[i]))));
  printTable('What the shipped features hear, as recorded', [
    ['Said', ...MANDARIN_TONES.map(({ label }) => label), 'Not one syllable'],
    ...MANDARIN_TONES.map(({ label }, i) => {
      return [label, ...confusion[i], recorded.flat().filter(({ tone, pitches }) => tone === label && !pitches).length];
    }),
  ]);
  writeFileSync(MODEL_PATH, writeToneModel({ model: trainToneModel(examplesIn(both.flat()), plan), examples: [] }));
}

async function scoreThai(): Promise<void> {
  const clips = await readClips('thai');
  const size = THAI_TONES.length;
  const words = Array.from({ length: clips.length / size }, (_, i) => clips.slice(size * i, size * (i + 1)));
  const score = (features: FeatureSetName) => {
    const plan = { name: 'Thai', tones: THAI_TONES, features, vary: features !== 'paper' };
    const right = words.map((word, i) => countRight(trainToneModel(examplesIn(without(words, i)), plan), word));
    return `${right.reduce((a, b) => a + b)} of ${clips.length}`;
  };
  printTable('Thai, leaving one word out', [
    ['Features', 'Right'],
    ["Shape and height (the page's default)", score('shape-and-height')],
    ['Shape', score('shape')],
    ["The paper's four", score('paper')],
  ]);
}

if (hasCorpus) {
  await trainMandarin();
  await scoreThai();
} else {
  console.error(`There are no recordings in ${CORPUS}. Set ETAPITCH_CORPUS to the folder that holds tones/.`);
  process.exitCode = 1;
}
