// Mandarin words of two syllables. In a word the third tone changes, and height tells tones apart as well as shape.
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { type Contour, stretch } from '../contour.ts';
import { findDips, smoothedLevels } from '../levels.ts';
import { mean, sum } from '../statistics.ts';
import { findSyllables, type Syllable } from '../syllables.ts';
import { SHAPE_LENGTH } from './languages.ts';
import { classifyTone, type ToneModel } from './model.ts';

export interface Word {
  pinyin: string;
  characters: string;
  meaning: string;
  /** As written. */
  tones: [string, string];
}

/** One for each pair of tones. Each second syllable begins with a clear consonant. */
export const WORDS: readonly Word[] = [
  'kā fēi|咖啡|coffee',
  'Zhōng guó|中国|China',
  'qiān bǐ|铅笔|pencil',
  'gāo xìng|高兴|glad',
  'míng tiān|明天|tomorrow',
  'xué xí|学习|to study',
  'píng guǒ|苹果|apple',
  'xué xiào|学校|school',
  'lǎo shī|老师|teacher',
  'Měi guó|美国|America',
  'nǐ hǎo|你好|hello',
  'kǎo shì|考试|exam',
  'miàn bāo|面包|bread',
  'wèn tí|问题|question',
  'dì tiě|地铁|underground',
  'zài jiàn|再见|goodbye',
].map((entry, i) => {
  const [pinyin, characters, meaning] = entry.split('|');
  return { pinyin, characters, meaning, tones: [String(1 + (i >> 2)), String(1 + (i % 4))] };
});

/** The third tone without its rise: low, and sinking. */
export const HALF_THIRD = 'half 3';
const HALF_THIRD_SHAPE = stretch([2.2, 0.2, -1, -1.4], SHAPE_LENGTH);
/** The mean height of each form, in semitones above the bottom of the voice. */
const HEIGHTS: Record<string, number> = { 1: 9, 2: 5, 3: 2, [HALF_THIRD]: 1.5, 4: 6.5 };
const FORMS = Object.keys(HEIGHTS);
/** How much narrower or wider than the targets a voice may move. */
const WIDTHS = [0.6, 0.8, 1, 1.25, 1.5];
/** What the network's surprise at a syllable counts for, beside the word's distance from its target in semitones. */
const SURPRISE_SEMITONES = 0.25;
const FAINTEST_DIP = { depthDb: 3, reachFrames: 15 };
const MIN_PART_FRAMES = 10;

/** As a speaker says it: a third tone rises before another third, and loses its rise before any other tone. */
export function spokenForms([first, second]: Word['tones']): [string, string] {
  return [first !== '3' ? first : second === '3' ? '2' : HALF_THIRD, second];
}

/** A form's target, in semitones above the bottom of the voice. */
export function formShape(model: ToneModel, form: string): number[] {
  const shape = model.tones.find(({ label }) => label === form)?.shape ?? HALF_THIRD_SHAPE;
  return stretch(shape, SHAPE_LENGTH).map((pitch) => pitch + HEIGHTS[form]);
}

/** The pair of forms whose targets, moved and widened together, lie nearest to the two syllables. */
export function hearWord(model: ToneModel, syllables: readonly (readonly number[])[]): [string, string] {
  const said = syllables.flatMap((pitches) => stretch(pitches, SHAPE_LENGTH));
  const surprises = syllables.map((pitches) => {
    const { probabilities } = classifyTone(model, pitches);
    const chanceOf = (label: string) => probabilities[model.tones.findIndex((tone) => tone.label === label)];
    // The network has met only whole tones, and by its shape a half third is a small fall.
    const chance = (form: string) => (form === HALF_THIRD ? sum(['1', '3', '4'].map(chanceOf)) / 2 : chanceOf(form));
    return (form: string) => -Math.log(0.02 + chance(form));
  });
  const costOf = (forms: readonly string[]) => {
    const target = forms.flatMap((form) => formShape(model, form));
    const distances = WIDTHS.map((width) => {
      const errors = said.map((pitch, i) => pitch - width * target[i]);
      const offset = mean(errors);
      return mean(errors.map((error) => Math.abs(error - offset)));
    });
    return Math.min(...distances) + SURPRISE_SEMITONES * sum(forms.map((form, i) => surprises[i](form)));
  };
  const pairs = FORMS.flatMap((first) => FORMS.map((second): [string, string] => [first, second]));
  const costs = pairs.map(costOf);
  return pairs[costs.indexOf(Math.min(...costs))];
}

/** Whether each syllable is right. A third tone may be whole or half, and before another third it may rise. */
export function judgeWord(tones: Word['tones'], heard: readonly string[]): boolean[] {
  const spoken = spokenForms(tones);
  return tones.map(
    (tone, i) => heard[i] === tone || heard[i] === spoken[i] || (tone === '3' && heard[i] === HALF_THIRD),
  );
}

/** Two syllables are expected, so if only one is found it is cut where it is quietest. */
export function findWordSyllables(contour: Contour): Syllable[] {
  const syllables = findSyllables(contour);
  if (syllables.length !== 1 || !contour.levelsDb) return syllables;
  const [{ start, end, pitches }] = syllables;
  const from = Math.round((start - (contour.frames.at(0)?.time ?? 0)) * FRAMES_PER_SECOND);
  const levels = smoothedLevels(contour.levelsDb, { from, to: from + pitches.length });
  const [cut] = findDips(levels, FAINTEST_DIP.depthDb, FAINTEST_DIP.reachFrames)
    .filter((dip) => dip >= MIN_PART_FRAMES && dip <= pitches.length - MIN_PART_FRAMES)
    .sort((a, b) => levels[a] - levels[b]);
  if (cut === undefined) return syllables;
  const isVoiced = (i: number) => (contour.frames.at(from + i)?.f0 ?? 0) > 0;
  let [stop, resume] = [cut, cut];
  while (stop > MIN_PART_FRAMES && !isVoiced(stop - 1)) stop--;
  while (resume < pitches.length - MIN_PART_FRAMES && !isVoiced(resume)) resume++;
  return [
    { start, end: start + stop / FRAMES_PER_SECOND, pitches: pitches.slice(0, stop) },
    { start: start + resume / FRAMES_PER_SECOND, end, pitches: pitches.slice(resume) },
  ];
}
