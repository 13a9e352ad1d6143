import { expect, test } from 'vitest';
import { addLabel, moveBoundary, reachableTime } from '../../../src/contour/tier-edits.ts';

const tier = {
  name: 'words',
  labels: [
    [1, 2],
    [2, 3],
    [4, 5],
  ].map(([start, end]) => ({ start, end, text: `w${start}` })),
};
const times = ({ labels }) => labels.map(({ start, end }) => `${start}-${end}`).join(' ');

test('a new label is shortened to meet its neighbours, and may not hide or split one', () => {
  expect(times(addLabel(tier, { start: 2.9, end: 4.1, text: 'new' }))).toBe('1-2 2-3 3-4 4-5');
  expect(() => addLabel(tier, { start: 3.5, end: 6, text: 'new' })).toThrow('overlaps “w4”');
  expect(() => addLabel(tier, { start: 1.2, end: 1.4, text: 'new' })).toThrow('overlaps “w1”');
});

test('a shared boundary moves for both intervals, but not past either', () => {
  const [first, second] = tier.labels;
  expect(times(moveBoundary(tier, first, 'end', 2.5))).toBe('1-2.5 2.5-3 4-5');
  expect(() => moveBoundary(tier, first, 'end', 3)).toThrow('“w2” would end before');
  expect(() => moveBoundary(tier, second, 'end', 4.5)).toThrow('overlaps “w4”');
});

test.each([
  [0, 'end', 2.5, 2.5],
  [0, 'end', 9, 2.995],
  [0, 'end', 0, 1.005],
  [1, 'end', 9, 4],
  [1, 'start', 0, 1.005],
  [2, 'start', 0, 3],
  [2, 'start', 9, 4.995],
  [2, 'end', 9, 9],
])('label %i, with its %s dragged to %f s, stops at %f s', (index, side, wanted, reached) => {
  const time = reachableTime(tier, tier.labels[index], side, wanted);
  expect(time).toBeCloseTo(reached, 9);
  expect(moveBoundary(tier, tier.labels[index], side, time).labels[index][side]).toBe(time);
});
