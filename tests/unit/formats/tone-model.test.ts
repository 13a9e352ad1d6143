import { expect, test } from 'vitest';
import { classifyTone } from '../../../src/contour/tones/model.ts';
import { readToneModel, writeToneModel } from '../../../src/formats/tone-model.ts';
import { ramp } from '../../support/contours.ts';

/** One hidden unit that passes on the slope. */
const VERSION_1 = `{
  "format": "etapitch-tone-model", "version": 1, "name": "Two tones",
  "tones": [{"label":"up","hint":"rising","shape":[-2,-1,0,1,2]}, {"label":"down","shape":[2,1,0,-1,-2]}],
  "features": "shape", "low": [-2,-2,-2,0,0,0], "high": [2,2,2,2,2,1],
  "hidden": [[2,0,0,0,0,0,0]], "output": [[1,0],[-1,0]],
  "examples": [{"tone":"up","pitches":[50,51,52,53,54]}]
}`;

test('version 1 opens, and hears what it always has', () => {
  const { model, examples } = readToneModel(VERSION_1);
  expect(examples).toHaveLength(1);
  // Twenty points 0.2 apart have a₁ = 0.2·√(399/12) = 1.1533; tanh(asinh(a₁)) = 0.7555; 1 / (1 + e^−1.511) = 0.8192.
  expect(classifyTone(model, ramp(50, 53.8, 39))).toMatchObject({ tone: 'up', confidence: expect.closeTo(0.8192, 3) });
});

test('what is written is read back', () => {
  const saved = readToneModel(VERSION_1);
  expect(readToneModel(writeToneModel(saved))).toEqual(saved);
});

test.each([
  ['"version": 1', '"version": 2', 'Update etapitch'],
  ['etapitch-tone-model', 'etapitch-analysis', 'not an etapitch tone model'],
  ['"label":"down"', '"label":"up"', '"tones"'],
  ['"features": "shape"', '"features": "constructor"', '"features"'],
  ['[[2,0,0,0,0,0,0]]', '[[2,0]]', '"hidden"'],
  ['[[1,0],[-1,0]]', '[[1,0]]', '"output"'],
  ['[-2,-2,-2,0,0,0]', '[-2,-2,-2,0,0,1e999]', '"low"'],
  ['"tone":"up"', '"tone":"sideways"', '"examples"'],
])('%s changed to %s is refused', (from, to, reason) => {
  expect(() => readToneModel(VERSION_1.replace(from, to))).toThrow(reason);
});
