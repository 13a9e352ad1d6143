import { expect, it } from 'vitest';
import { History } from '../../../../src/app/session/history.ts';

function historyOf(pitches) {
  const history = new History();
  for (const [i, f0] of pitches.entries()) history.add({ time: i / 100, f0, confidence: 1 });
  return history;
}

it('keeps about the last two minutes', () => {
  const { frames } = historyOf(Array(20_000).fill(220));
  expect(frames.length).toBeGreaterThanOrEqual(12_000);
  expect(frames.length).toBeLessThan(12_100);
  expect(frames.at(-1).time).toBe(199.99);
});

it('reads the latest pitch past a stray frame and a short gap, but not a long one', () => {
  const history = historyOf([...Array(20).fill(220), 440, ...Array(10).fill(0)]);
  expect(history.latestPitch(0.25)).toBe(220);
  expect(history.latestPitch(0.05)).toBe(0);
  expect(new History().latestPitch(1)).toBe(0);
});
