import { expect, it } from 'vitest';
import { FrameColumns } from '../../../src/contour/frame-list.ts';
import { keepSungPassages } from '../../../src/contour/sung-passages.ts';

const kept = (confidence) =>
  Array.from(
    keepSungPassages(
      new FrameColumns(
        confidence.map((chance) => chance && 220),
        confidence,
      ),
    ).f0,
  );
const frames = (count, confidence) => new Array(count).fill(confidence);

it('a doubtful frame stays within a passage, and a likelier one goes where nobody sings', () => {
  const f0 = kept([...frames(200, 0.9), 0.2, ...frames(200, 0.9), ...frames(300, 0), 0.8, ...frames(300, 0)]);
  expect(f0.slice(0, 401)).toEqual(frames(401, 220));
  expect(f0.slice(401)).toEqual(frames(601, 0));
});

it('one short, sure note stays, and steady doubt is no singing', () => {
  // 0.95 + (20 × 0.95 / 201) / 0.5 = 1.14, and 0.3 + 0.3 / 0.5 = 0.9.
  expect(kept([...frames(300, 0), ...frames(20, 0.95), ...frames(300, 0)]).filter(Boolean)).toHaveLength(20);
  expect(kept(frames(500, 0.3))).toEqual(frames(500, 0));
});

it('no frames give none', () => expect(kept([])).toEqual([]));
