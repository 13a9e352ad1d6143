// Trains the Mandarin tone model, and prints the figures in docs/tones.md. The same corpus gives the same model.
import { writeFileSync } from 'node:fs';
import { mean } from '../src/contour/statistics.ts';
import type { FeatureSetName } from '../src/contour/tones/features.ts';
import { MANDARIN_TONES, THAI_TONES } from '../src/contour/tones/languages.ts';
import { classifyTone, type ToneModel } from '../src/contour/tones/model.ts';
import {
  addConfusions,
  confusionOf,
  modelFromShapes,
  type ToneExample,
  type TrainingPlan,
  trainToneModel,
} from '../src/contour/tones/training.ts';
import { writeToneModel } from '../src/formats/tone-model.ts';
import { CORPUS, hasCorpus } from './corpus.ts';
import { type Clip, FORMS, otherForms, readClips } from './tones/clips.ts';
import { scoreWords } from './tones/words.ts';

const MODEL_PATH = new URL('../src/contour/tones/mandarin.weights.json', import.meta.url);
const SPEAKERS = ['mandarin-a', 'mandarin-b', 'mandarin-c'];
const MANDARIN_STEPS = 100_000;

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
  const recorded: Clip[][] = [];
  for (const speaker of SPEAKERS) recorded.push(await readClips(speaker));
  const all = recorded.map((clips, i) => [...clips, ...otherForms(clips, i + 1)]);
  const plan: TrainingPlan = { name: 'Mandarin', tones: MANDARIN_TONES, features: 'shape', steps: MANDARIN_STEPS };
  const leaveOneOut = (clips: Clip[][], changes: Partial<TrainingPlan>) =>
    SPEAKERS.map((_, i) => trainToneModel(examplesIn(without(clips, i)), { ...plan, ...changes }));
  const shipped = leaveOneOut(all, {});
  const paper = leaveOneOut(recorded, { features: 'paper', vary: false });
  const scoreRow = (name: string, clips: Clip[][]) => {
    const sharesOf = (models: ToneModel[]) => models.map((model, i) => countRight(model, clips[i]) / clips[i].length);
    const shares = sharesOf(shipped);
    const split = clips.flat().filter(({ pitches }) => !pitches).length;
    const own = `${percent(mean(shares))} (${shares.map(percent).join(', ')})`;
    return [name, clips.flat().length, split, own, percent(mean(sharesOf(paper)))];
  };
  printTable('Mandarin, leaving one speaker out: the mean, then speakers a, b and c', [
    ['Form', 'Clips', 'Not one syllable', 'Right, by shape (shipped)', "By the paper's four"],
    ...FORMS.map((form) =>
      scoreRow(
        form,
        all.map((clips) => clips.filter((clip) => clip.form === form)),
      ),
    ),
    scoreRow('All', all),
  ]);
  const confusion = addConfusions(shipped.map((model, i) => confusionOf(model, examplesIn(recorded[i]))));
  printTable('What the shipped features hear, as recorded', [
    ['Said', ...MANDARIN_TONES.map(({ label }) => label), 'Not one syllable'],
    ...MANDARIN_TONES.map(({ label }, i) => {
      return [label, ...confusion[i], recorded.flat().filter(({ tone, pitches }) => tone === label && !pitches).length];
    }),
  ]);
  printTable('Words made of two clips, leaving one speaker out', [
    ['Test', 'Result'],
    ...scoreWords(shipped, recorded),
  ]);
  writeFileSync(MODEL_PATH, writeToneModel({ model: trainToneModel(examplesIn(all.flat()), plan), examples: [] }));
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
    ['Untrained, by the target shapes', `${countRight(modelFromShapes('Thai', THAI_TONES), clips)} of ${clips.length}`],
  ]);
}

if (hasCorpus) {
  await trainMandarin();
  await scoreThai();
} else {
  console.error(`There are no recordings in ${CORPUS}. Set ETAPITCH_CORPUS to the folder that holds tones/.`);
  process.exitCode = 1;
}
