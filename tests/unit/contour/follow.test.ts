import { expect, test } from 'vitest';
import { isOnTarget, placeTarget } from '../../../src/contour/follow.ts';
import { framesOf, held } from '../../support/contours.ts';

const take = framesOf([...held(0, 30), ...held(69, 50), ...held(0, 30), ...held(81, 50), ...held(0, 30)]);

test('a target loses its silent ends, and moves in time and by octaves', () => {
  const placed = placeTarget(take, 2, -1);
  expect([placed[0], placed.at(-1)]).toMatchObject([
    { time: 2, f0: 220 },
    { time: 3.29, f0: 440 },
  ]);
});

test.each([
  [1.9, 440, undefined],
  [2.2, 450, true],
  [2.2, 456, false],
  [2.2, 0, false],
  [2.6, 440, undefined],
  [3, 440, false],
])('at %f s, %i Hz on target is %s', (time, f0, answer) => {
  expect(isOnTarget(placeTarget(take, 2, 0), { time, f0, confidence: 1 })).toBe(answer);
});
