import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CORPUS } from '../../../scripts/corpus.ts';
import { normalise } from '../../../src/contour/tones/features.ts';
import { MANDARIN_MODEL } from '../../../src/contour/tones/mandarin.ts';
import { classifyTone, findTones } from '../../../src/contour/tones/model.ts';
import {
  accuracyOf,
  addConfusions,
  crossValidate,
  dealFolds,
  trainToneModel,
} from '../../../src/contour/tones/training.ts';
import { decodeAudio } from '../../../src/formats/audio/decode.ts';
import { contourOf, held, ramp } from '../../support/contours.ts';
import { describeWithCorpus } from '../../support/corpus.ts';
import { MANDARIN, speak } from '../../support/syllables.ts';

const tonesIn = (recording) => findTones(contourOf(recording), MANDARIN_MODEL).map(({ tone }) => tone);

test('features are normalised from −1 to 1, and a constant one to 0', () => {
  expect(normalise([2, 10, 7, 5], [2, 0, 0, 5], [4, 10, 28, 5])).toEqual([-1, 1, -0.5, 0]);
});

describe('the Mandarin model', () => {
  test.each([
    [75, 0.5, 0.3],
    [110, 0.25, 0.2],
    [280, 0.8, 0.5],
  ])('hears a voice from %i Hz, with syllables of %f s, %f s apart', (bottomHz, seconds, pauseSeconds) => {
    const said = ['1', '2', '3', '4', '4', '2', '3', '3', '1'];
    const shapes = said.map((tone) => MANDARIN[tone]);
    expect(tonesIn(speak(shapes, { bottomHz, seconds, pauseSeconds }))).toEqual(said);
  });

  test('hears each of its own targets, and tones drawn with straight lines', () => {
    const heard = (pitches) => classifyTone(MANDARIN_MODEL, pitches).tone;
    expect(MANDARIN_MODEL.tones.map(({ shape }) => heard(shape))).toEqual(['1', '2', '3', '4']);
    const lines = [held(55, 40), ramp(50, 55, 40), [...ramp(50, 45, 20), ...ramp(45, 52, 20)], ramp(55, 46, 30)];
    expect(lines.map(heard)).toEqual(['1', '2', '3', '4']);
  });
});

describeWithCorpus('the Mandarin model, on the voices that it was trained on', () => {
  test.each([1, 0.5])('still suits the default method, at %f times the speed', async (speed) => {
    const paths = ['a', 'b', 'c']
      .map((speaker) => join(CORPUS, 'tones', `mandarin-${speaker}`))
      .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)))
      .filter((_, i) => i % 6 === 0);
    let right = 0;
    for (const path of paths) {
      const { samples, sampleRate } = await decodeAudio(readFileSync(path));
      if (tonesIn({ samples, sampleRate: speed * sampleRate }).join() === path.at(-'1.mp3'.length)) right++;
    }
    expect(right / paths.length).toBeGreaterThanOrEqual(0.9);
  });
});

describe('training', () => {
  const examples = [0, 0.2, -0.2].flatMap((wobble) => [
    { tone: 'high', pitches: ramp(60, 60 + wobble, 30) },
    { tone: 'low', pitches: ramp(54, 54 + wobble, 30) },
    { tone: 'rising', pitches: ramp(54, 60 + wobble, 30) },
  ]);
  const tones = ['high', 'low', 'rising'].map((label) => ({ label }));
  const plan = { name: 'Test', tones, features: 'shape-and-height', steps: 5000 };
  const validate = (changes, data = examples) =>
    addConfusions([...crossValidate(dealFolds(data), { ...plan, ...changes })]);

  test('height tells level tones apart, and shape alone cannot', () => {
    expect(validate({}).flat()).toEqual([3, 0, 0, 0, 3, 0, 0, 0, 3]);
    expect(accuracyOf(validate({ features: 'shape' }))).toEqual({ right: 6, total: 9 });
  });

  test('cross-validation never tests on what it trained on', () => {
    const contradictory = [
      { tone: 'high', pitches: held(60, 20) },
      { tone: 'low', pitches: held(50, 20) },
      { tone: 'high', pitches: held(50, 20) },
      { tone: 'low', pitches: held(60, 20) },
    ];
    expect(validate({ tones: tones.slice(0, 2) }, contradictory).flat()).toEqual([0, 2, 2, 0]);
  });

  test('is repeatable, and takes a target shape from the examples', () => {
    const model = trainToneModel(examples, plan);
    expect(trainToneModel(examples, plan)).toEqual(model);
    expect(model.tones[2].shape).toEqual(ramp(-3, 3, 21).map((pitch) => expect.closeTo(pitch)));
  });

  test('names a tone that has no examples', () => {
    expect(() => trainToneModel(examples.slice(0, 2), plan)).toThrow('Tone "rising" has no examples');
  });
});
