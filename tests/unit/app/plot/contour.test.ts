import { describe, expect, it } from 'vitest';
import { contourColumns, framesBetween } from '../../../../src/app/plot/contour-data.ts';
import { hzTicks, noteTicks } from '../../../../src/app/plot/pitch-axis.ts';
import { RangeFollower } from '../../../../src/app/plot/range-follower.ts';
import { hzToMidi } from '../../../../src/dsp/units.ts';

const frames = (...pitches) => pitches.flat().map((f0, i) => ({ time: i / 100, f0, confidence: 1 }));
const held = (hz) => Array(20).fill(hz);

describe('contour data', () => {
  it('leaves gaps where unvoiced', () => {
    expect(contourColumns([frames(220, 0, 230)])[1]).toEqual([220, null, 230]);
  });

  it('does not mistake another contour’s times for gaps', () => {
    const between = [{ time: 0.005, f0: 300, confidence: 1 }];
    expect(contourColumns([between, frames(220, 221, 0)])[2]).toEqual([220, undefined, 221, null]);
  });

  it('takes one frame beyond each edge of a window', () => {
    expect(framesBetween(frames(1, 2, 3, 4, 5, 6), 0.015, 0.035).map(({ f0 }) => f0)).toEqual([2, 3, 4, 5]);
  });
});

describe('the pitch axis', () => {
  it('names fewer notes as room runs out, on the chosen A4', () => {
    const notes = (labels) => noteTicks(240, 510, 415, labels).map((hz) => Math.round(hzToMidi(hz, 415)));
    expect(notes(30)).toHaveLength(13);
    expect(notes(12)).toEqual([60, 62, 64, 65, 67, 69, 71, 72]);
    expect(notes(2)).toEqual([60, 72]);
  });

  it('prefers round frequencies', () => {
    expect(hzTicks(90, 1100, 6)).toEqual([100, 200, 500, 1000]);
    expect(hzTicks(190, 420, 12)).toEqual(expect.arrayContaining([200, 250, 300, 400]));
  });
});

describe('RangeFollower', () => {
  const settledOn = (pitches) => {
    const follower = new RangeFollower();
    follower.follow([frames(pitches)], Number.POSITIVE_INFINITY);
    return follower;
  };

  it('centres sixteen semitones on a held note', () => {
    expect(settledOn(held(880)).rangeHz.map((hz) => Math.round(hzToMidi(hz)))).toEqual([73, 89]);
  });

  it('stays still for silence, a nearby note and a stray frame', () => {
    const follower = settledOn(held(880));
    for (const pitches of [held(0), held(990), [...held(880), 110, 110, ...held(880)]]) {
      follower.follow([frames(pitches)], 0.016);
      expect(follower.isMoving).toBe(false);
    }
  });

  it('eases to take in a far note', () => {
    const follower = settledOn(held(880));
    const contours = [frames(held(880), held(220))];
    follower.follow(contours, 0.016);
    expect(follower.rangeHz[0]).toBeGreaterThan(440);
    for (let i = 0; i < 120; i++) follower.follow(contours, 0.016);
    expect(follower.rangeHz[0]).toBeLessThan(220);
    expect(follower.rangeHz[1]).toBeGreaterThan(880);
    expect(follower.isMoving).toBe(false);
  });
});
