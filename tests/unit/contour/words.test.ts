import { expect, test } from 'vitest';
import { stretch } from '../../../src/contour/contour.ts';
import { THAI_TONES } from '../../../src/contour/tones/languages.ts';
import { MANDARIN_MODEL } from '../../../src/contour/tones/mandarin.ts';
import { classifyTone } from '../../../src/contour/tones/model.ts';
import { modelFromShapes } from '../../../src/contour/tones/training.ts';
import { findWordSyllables, hearWord, judgeWord, WORDS } from '../../../src/contour/tones/words.ts';
import { framesOf, held } from '../../support/contours.ts';
import { MANDARIN, THAI } from '../../support/syllables.ts';

const SHAPES = { ...MANDARIN, half: [3.5, 1, 0] };
const said = (shape) => stretch(shape, 30).map((pitch) => 45 + pitch);

test.each([
  ['31', ['half', 1], [true, true]],
  ['34', ['half', 4], [true, true]],
  ['32', [3, 2], [true, true]],
  ['33', [2, 3], [true, true]],
  ['13', [1, 'half'], [true, true]],
  ['31', [2, 1], [false, true]],
  ['31', [4, 1], [false, true]],
  ['44', ['half', 4], [false, true]],
  ['12', [1, 4], [true, false]],
])('a word with tones %s, said as %j', (tones, forms, right) => {
  const heard = hearWord(
    MANDARIN_MODEL,
    forms.map((form) => said(SHAPES[form])),
  );
  expect(judgeWord([...tones], heard)).toEqual(right);
});

test('each word’s tones are those of its pinyin', () => {
  const toneOf = (syllable) =>
    String(1 + [...'\u0304\u0301\u030c\u0300'].findIndex((mark) => syllable.normalize('NFD').includes(mark)));
  expect(WORDS.map(({ pinyin }) => pinyin.split(' ').map(toneOf))).toEqual(WORDS.map(({ tones }) => tones));
});

test('a word without a clear break is cut where it is quietest', () => {
  const frames = framesOf(held(60, 60));
  const count = (dipDb) => findWordSyllables({ frames, levelsDb: held(-20, 60).fill(dipDb, 26, 32) }).length;
  expect([count(-25), count(-20)]).toEqual([2, 1]);
});

test('untrained Thai is judged by its target shapes', () => {
  const model = modelFromShapes('Thai', THAI_TONES);
  expect(Object.values(THAI).map((shape) => classifyTone(model, said(shape)).tone)).toEqual(Object.keys(THAI));
});
