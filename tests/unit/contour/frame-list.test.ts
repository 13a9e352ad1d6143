import { expect, test } from 'vitest';
import { FrameColumns, f0At } from '../../../src/contour/frame-list.ts';

const columns = new FrameColumns([0, 220, 221], [0.1, 0.9, 0.8]);
const frames = [
  { time: 0, f0: 0, confidence: 0.1 },
  { time: 0.01, f0: 220, confidence: 0.9 },
  { time: 0.02, f0: 221, confidence: 0.8 },
];

test('columns read as an array of the same frames does', () => {
  for (let index = -4; index <= 4; index++) expect(columns.at(index)).toEqual(frames.at(index));
  for (let from = 0; from <= 4; from++) {
    for (let to = 0; to <= 4; to++) expect(columns.slice(from, to)).toEqual(frames.slice(from, to));
  }
  expect(columns.slice()).toEqual(frames);
});

test('there is no pitch beyond either end', () => {
  expect([-1, 1, 2, 3].map((index) => f0At(columns, index))).toEqual([0, 220, 221, 0]);
});
