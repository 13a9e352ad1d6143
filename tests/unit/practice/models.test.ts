import { expect, test } from 'vitest';
import { midiToHz } from '../../../src/dsp/units.ts';
import { EXERCISES } from '../../../src/practice/exercises.ts';
import { alignImitation } from '../../../src/practice/imitation.ts';
import { melodySpan, passageOf } from '../../../src/practice/melody.ts';
import { fitToRange, heldRange } from '../../../src/practice/range.ts';
import { SpeakingTally } from '../../../src/practice/speaking.ts';
import { held, ramp } from '../../support/contours.ts';

const melodyOf = (name) => EXERCISES.find(({ id }) => id === name).melody;

test('each tune’s last syllable falls on its last note', () => {
  for (const { melody } of EXERCISES.filter(({ group }) => group === 'Tunes')) {
    expect(melody.lyrics.at(-1)).toEqual({ time: melody.notes.at(-1).start, text: expect.stringMatching(/[.!]$/) });
  }
  const words = melodyOf('amazing-grace').lyrics.map(({ text }) => text);
  expect(words.join('')).toMatch(/^Amazing grace, how sweet the sound \nThat saved a wretch/);
});

test('a passage begins at 0, at its own tempo', () => {
  const notes = [60, 62, 64].map((midi, i) => ({ start: i, end: i + 1, midi }));
  const passage = passageOf({ notes, lyrics: [{ time: 2, text: 'mi' }], beatSeconds: 1 }, { start: 1, end: 3 }, 0.5);
  expect(passage).toEqual({
    notes: [
      { start: 0, end: 2, midi: 62 },
      { start: 2, end: 4, midi: 64 },
    ],
    lyrics: [{ time: 2, text: 'mi' }],
    beatSeconds: 2,
  });
  expect(melodySpan(passageOf(melodyOf('siren-fifth'), { start: 1, end: 4 }, 1.5))).toEqual({ start: 0, end: 2 });
});

test('a range is what was held, and not a squeak or a slide', () => {
  const line = [
    ...ramp(55, 45, 60),
    ...held(45, 60),
    0,
    0,
    0,
    ...held(80, 15),
    0,
    0,
    0,
    ...held(64.2, 50),
    ...ramp(64, 76, 40),
  ];
  expect(heldRange(line)).toEqual({ low: 45, high: 64 });
  expect(heldRange(held(0, 100))).toBeUndefined();
});

test('a melody is moved into the range, or overflows it evenly', () => {
  expect(fitToRange(melodyOf('major-scale'), { low: 43, high: 65 })).toBe(-13);
  expect(fitToRange(melodyOf('major-scale'), { low: 50, high: 58 })).toBe(-12);
  expect(fitToRange(melodyOf('siren-fifth'), { low: 60, high: 67 })).toBe(0);
});

test('speaking figures leave out silence, and follow a change of band', () => {
  const tally = new SpeakingTally();
  expect(tally.figures({ lowHz: 100, highHz: 200 })).toBeUndefined();
  for (const hz of [...held(110, 20), ...held(0, 500), ...held(midiToHz(52), 50), ...held(220, 30), Number.NaN])
    tally.add(hz);
  expect(tally.figures({ lowHz: 150, highHz: 220 })).toEqual({
    medianHz: expect.closeTo(164.81),
    lowHz: 110,
    highHz: 220,
    spreadSemitones: 12,
    inBandShare: 0.8,
    voicedSeconds: 1,
  });
  expect(tally.figures({ lowHz: 100, highHz: 120 }).inBandShare).toBe(0.2);
});

test('an imitation is compared at its own height, syllable by syllable', () => {
  const syllables = (...all) => all.map((pitches, i) => ({ start: i, end: i + pitches.length / 100, pitches }));
  const model = syllables(held(62, 20), ramp(64, 56, 20));
  const same = alignImitation(model, syllables(held(50, 45), ramp(52, 44, 10)));
  expect(same).toMatchObject({ shift: expect.closeTo(-12), distanceSemitones: expect.closeTo(0), bySyllable: true });
  const rising = alignImitation(model, syllables(held(50, 45), ramp(44, 52, 10)));
  expect(rising.pairs.map((pair) => Math.round(pair.distanceSemitones))).toEqual([0, 4]);
  expect(alignImitation(model, syllables(held(50, 45))).bySyllable).toBe(false);
});
