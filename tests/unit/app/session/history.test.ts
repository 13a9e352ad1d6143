import { describe, expect, it } from 'vitest';
import { History } from '../../../../src/app/session/history.ts';
import { nextDisagreement } from '../../../../src/app/session/live-frame.ts';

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

it('holds the sound of every frame that it holds, and gives silence outside it', () => {
  const history = new History();
  history.begin(1000);
  for (let frame = 0; frame < 13_099; frame++) {
    history.addSamples(new Float32Array(10).fill(frame));
    history.add({ time: frame / 100, f0: 0 });
  }
  const oldest = Math.round(100 * history.frames[0].time);
  expect([...history.readSamples(10 * oldest - 1, 10 * oldest + 1)]).toEqual([oldest - 1, oldest]);
  expect([...history.readSamples(130_989, 130_991)]).toEqual([13_098, 0]);
  expect([...history.readSamples(500, 502)]).toEqual([0, 0]);
  expect([history.frameAt(100.004)?.time, history.frameAt(1), history.frameAt(200)]).toEqual([
    100,
    undefined,
    undefined,
  ]);
});

describe('the race', () => {
  const history = new History();
  history.begin(1000);
  // The contour, then ACF, AMDF and η. 210 Hz is 84 cents off, and 215 Hz is 125.
  const rows = [
    [200, 200, 200, 210],
    [200, 400, 100, 200],
    [200, 200, 100, 215],
    [0, 300, 300, 300],
    [2000, 1000, 500, 1000],
    [200, 200, 0, 200],
  ];
  for (const [i, [f0, acf, amdf, eta]] of rows.entries()) history.add({ time: i / 100, f0, acf, amdf, eta });

  it('counts answers over a semitone off, where there is a pitch that the paper’s frame can hold', () => {
    expect(history.tally).toEqual({ raced: 4, acf: 1, amdf: 3, eta: 1 });
  });

  it.each([
    [['amdf'], 0, 1, 0.01],
    [['amdf'], 0.01, 1, 0.05],
    [['amdf'], 0.05, -1, 0.01],
    [['acf', 'eta'], 0.01, 1, undefined],
    [['eta'], Number.POSITIVE_INFINITY, -1, 0.02],
  ])('finds the next stretch in which %j disagree, from %d s in direction %d', (rivals, from, direction, time) => {
    expect(nextDisagreement(history.frames, rivals, from, direction)?.time).toBe(time);
  });
});

describe('a second run', () => {
  function afterOneSecond() {
    const history = new History();
    expect(history.begin(8000)).toBe(0);
    history.noteOptions({ method: 'wacf' });
    history.addSamples(Float32Array.from({ length: 8000 }, (_, n) => Math.sin((2 * Math.PI * 100 * n) / 8000)));
    for (let frame = 0; frame < 100; frame++) history.add({ time: frame / 100, f0: 100 });
    return history;
  }

  it.each([8000, 16_000])('at %d Hz follows the first, whose frames and sound stay', (rate) => {
    const history = afterOneSecond();
    expect([history.begin(rate), history.sampleCount]).toEqual([125, 1.25 * rate]);
    expect([history.frames.length, history.tally.raced]).toEqual([100, 0]);
    // A quarter of a period after half a second is a crest.
    expect(history.readSamples(0, rate)[rate / 2 + rate / 400]).toBeCloseTo(1, 2);
  });

  it('knows which options made which frames, whatever was chosen since', () => {
    const history = afterOneSecond();
    history.noteOptions({ method: 'acf' });
    history.noteOptions({ method: 'yin' });
    for (let frame = 100; frame < 150; frame++) history.add({ time: frame / 100, f0: 100 });
    history.noteOptions({ method: 'amdf' });
    const methodBetween = (start, end) => history.optionsBetween({ start, end }).method;
    expect([methodBetween(0, 0.5), methodBetween(0, 9), methodBetween(0.9, 1.4)]).toEqual(['wacf', 'wacf', 'yin']);
  });
});
