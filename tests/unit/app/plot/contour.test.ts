import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { framesBetween, steadyExtent } from '../../../../src/app/plot/contour-data.ts';
import { contourLayer } from '../../../../src/app/plot/layers/contour.ts';
import { evenHzTicks, hzTicks, noteTicks } from '../../../../src/app/plot/pitch-axis.ts';
import { RangeFollower } from '../../../../src/app/plot/range-follower.ts';
import { safeRange } from '../../../../src/app/plot/safe-scales.ts';
import { hzToMidi } from '../../../../src/dsp/units.ts';

const frames = (...pitches) => pitches.flat().map((f0, i) => ({ time: i / 100, f0, confidence: 1 }));
const held = (hz) => Array(20).fill(hz);

describe('contour data', () => {
  it.each([
    ['stray frames', [held(880), 110, 110, held(880)], [880, 880]],
    ['a tenth of a second an octave down', [held(880), Array(10).fill(440), held(880)], [880, 880]],
    ['a brief note nearby', [held(880), 0, Array(6).fill(660)], [660, 880]],
    ['a held note far away', [held(880), held(220)], [220, 880]],
    ['a thump before it', [held(40), 0, held(220)], [220, 220]],
    ['a thump and nothing else', [held(40)], undefined],
    ['a stray before its first note is firm', [Array(6).fill(90), 0, Array(9).fill(330)], [330, 330]],
    ['a bass line', [held(41), 0, held(55), 0, held(41), held(220)], [41, 220]],
    ['staccato', [200, 300, 400, 500, 600, 800].map((hz) => Array(10).fill(hz)), [200, 800]],
    ['silence', [held(0)], undefined],
  ])('finds the extent of a contour with %s', (_, pitches, extent) => {
    expect(steadyExtent(frames(...pitches), 0.01)).toEqual(extent);
  });

  it('takes one frame beyond each edge of a window', () => {
    expect(framesBetween(frames(1, 2, 3, 4, 5, 6), 0.015, 0.035).map(({ f0 }) => f0)).toEqual([2, 3, 4, 5]);
  });
});

it('a contour’s line is joined across neither an octave jump nor a gap', () => {
  const strokes = [];
  const ctx = {
    beginPath() {},
    stroke() {},
    moveTo: () => strokes.push([]),
    lineTo: (_x, hz) => strokes.at(-1).push(hz),
  };
  const same = (value) => value;
  const sheet = { ctx, look: { color: same }, x: same, y: same, start: 0, end: 1 };
  contourLayer(() => frames(200, 210, 420, 210, 205, 0, 205, 200)).draw(sheet);
  expect(strokes).toEqual([[200, 210], [420], [210, 205], [205, 200]]);
});

describe('the pitch axis', () => {
  it('names fewer notes as room runs out, on the chosen A4', () => {
    const notes = (labels) => noteTicks(240, 510, 415, labels).map((hz) => Math.round(hzToMidi(hz, 415)));
    expect(notes(30)).toHaveLength(13);
    expect(notes(12)).toEqual([60, 62, 64, 65, 67, 69, 71, 72]);
    expect(notes(2)).toEqual([60, 72]);
  });

  it('gives a speaker even steps, and a wide range none', () => {
    expect(evenHzTicks(85, 170, 14)).toEqual([100, 120, 140, 160]);
    expect(evenHzTicks(60, 900, 14)).toBeUndefined();
  });

  it('prefers round frequencies', () => {
    expect(hzTicks(90, 1100, 6)).toEqual([100, 200, 500, 1000]);
    expect(hzTicks(190, 420, 12)).toEqual(expect.arrayContaining([200, 250, 300, 400]));
  });
});

describe('RangeFollower', () => {
  const settledOn = (hz) => {
    const follower = new RangeFollower();
    follower.aim([hz, hz]);
    follower.ease(Number.POSITIVE_INFINITY);
    return follower;
  };

  it('centres sixteen semitones on a held note', () => {
    expect(settledOn(880).rangeHz.map((hz) => Math.round(hzToMidi(hz)))).toEqual([73, 89]);
  });

  it('stays still for silence, a nearby note and a pitch that is no number', () => {
    const follower = settledOn(880);
    for (const extent of [undefined, [990, 990], [0, 880], [Number.NaN, 880]]) {
      follower.aim(extent);
      expect(follower.isMoving).toBe(false);
    }
  });

  it('eases to take in a far note', () => {
    const follower = settledOn(880);
    follower.aim([220, 880]);
    follower.ease(0.016);
    expect(follower.rangeHz[0]).toBeGreaterThan(440);
    for (let i = 0; i < 30; i++) follower.ease(0.016);
    expect(follower.rangeHz[0]).toBeLessThan(220);
    expect(follower.rangeHz[1]).toBeGreaterThan(880);
    expect(follower.isMoving).toBe(false);
  });
});

it('any two edges make a range that can be stepped across, and a good one is kept', async () => {
  const edge = fc.oneof(fc.double(), fc.constantFrom(null, undefined, 0, 1));
  await fc.assert(
    fc.property(edge, edge, fc.boolean(), (a, b, isLogarithmic) => {
      const [low, high] = safeRange([a, b], isLogarithmic);
      return Number.isFinite(high - low) && low + (high - low) / 1000 > low && (!isLogarithmic || low > 0);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(safeRange([-1, 0.5])).toEqual([-1, 0.5]);
});
