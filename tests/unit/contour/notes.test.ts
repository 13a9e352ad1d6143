import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scoreVocadito } from '../../../scripts/bench/singing.ts';
import { readRecording } from '../../../scripts/corpus.ts';
import { measureLevels } from '../../../src/contour/levels.ts';
import { findNotes } from '../../../src/contour/notes.ts';
import { centsBetween, midiToHz } from '../../../src/dsp/units.ts';
import { withVibrato } from '../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { trackSamples } from '../../../src/tracker/track-samples.ts';
import { contourOf, framesOf, held, ramp } from '../../support/contours.ts';
import { describeWithCorpus } from '../../support/corpus.ts';

const notesIn = (pitches, levelsDb) => findNotes({ frames: framesOf(pitches), levelsDb });
const keysIn = (pitches, levelsDb) => notesIn(pitches, levelsDb).map(({ midi }) => Math.round(midi));
const repeated = (times, values) => Array(times).fill(values).flat();
const shaken = (pitches, rateHz, semitones, phase = 0) =>
  pitches.map((pitch, i) => pitch + semitones * Math.sin(phase + (2 * Math.PI * rateHz * i) / 100));

test('notes have their times, pitch and error', () => {
  expect(notesIn([...held(0, 10), ...held(69.2, 30), ...held(67.9, 20), ...held(0, 5)])).toEqual([
    { start: 0.1, end: 0.4, midi: expect.closeTo(69.2), cents: expect.closeTo(20), hz: expect.closeTo(445.11) },
    { start: 0.4, end: 0.6, midi: expect.closeTo(67.9), cents: expect.closeTo(-10), hz: expect.closeTo(412.91) },
  ]);
});

test('a drone is cut into equal notes of up to five minutes', () => {
  const timesOf = (seconds) => notesIn(held(57, 100 * seconds)).map(({ start, end }) => [start, end]);
  expect(timesOf(300)).toEqual([[0, 300]]);
  expect(timesOf(400)).toEqual([
    [0, 200],
    [200, 400],
  ]);
});

test('errors are measured from the given A4', () => {
  const [note] = findNotes({ frames: framesOf(held(69, 30)) }, 442);
  expect(note).toMatchObject({ hz: expect.closeTo(440), cents: expect.closeTo(-7.85) });
});

test.each([
  ['silence', held(0, 50), []],
  ['a blip', [0, 60, 60, 60, 0], []],
  ['a scoop', [...ramp(57, 60, 10), ...held(60, 40)], [60]],
  ['a fall at the end', [...held(60, 40), ...ramp(60, 55, 10)], [60]],
  ['a note that sags', ramp(60.4, 59.3, 200), [60]],
  ['an overshoot', [...held(55, 30), ...held(63, 9), ...held(62, 40)], [55, 62]],
  ['a slide', [...held(60, 30), ...ramp(60, 67, 20), ...held(67, 30)], [60, 67]],
  ['a dropout', [...held(60, 30), 0, 0, ...held(60, 30)], [60]],
  ['a breath', [...held(60, 30), ...held(0, 6), ...held(60, 30)], [60, 60]],
  ['an octave error', [...held(60, 30), 72, 72, 72, ...held(60, 30)], [60]],
  ['a neighbour note', [...held(60, 40), ...held(61, 12), ...held(60, 40)], [60, 61, 60]],
  ['a fast scale', [60, 62, 64, 65, 67].flatMap((midi) => held(midi, 10)), [60, 62, 64, 65, 67]],
  ['a slow trill', [60, 62, 60, 62, 60, 62, 60].flatMap((midi) => held(midi, 20)), [60, 62, 60, 62, 60, 62, 60]],
  ['a fast trill', repeated(6, [...held(76, 8), ...held(79, 8)]), repeated(6, [76, 79])],
  [
    'a faster trill',
    [...held(76, 30), ...repeated(5, [...held(78, 7), ...held(76, 7)]), ...held(76, 30)],
    [76, ...repeated(5, [78, 76])],
  ],
  ['a mordent', [...held(71, 12), ...ramp(72, 74, 3), ...held(74, 6), ...held(71, 60)], [71, 74, 71]],
  ['the dip of a consonant', [...held(60, 40), ...ramp(60, 57, 4), ...ramp(57, 60, 4), ...held(60, 40)], [60]],
])('%s', (_, pitches, keys) => {
  expect(keysIn(pitches)).toEqual(keys);
});

test('a dip in loudness repeats a note', () => {
  const notes = notesIn(held(60, 65), [...held(-20, 30), ...held(-35, 5), ...held(-20, 30)]);
  expect(notes.map(({ start }) => start)).toEqual([0, expect.closeTo(0.34, 1)]);
});

test.each([6, 12, 30])('a key that dies away by %d dB is a new note each time that it is struck', (decayDb) => {
  const notes = notesIn(held(60, 200), repeated(4, ramp(-20, -20 - decayDb, 50)));
  expect(notes.map(({ start }) => start)).toEqual([0, 0.5, 1, 1.5].map((start) => expect.closeTo(start, 1)));
});

test('a string that beats as it dies is one note, until it is struck again softly', () => {
  const levelsDb = ramp(-20, -70, 150).map((db, i) => db + 20 * Math.log10(0.1 + Math.abs(Math.cos(i / 7))));
  const pitches = levelsDb.map((_, i) => (Math.abs(Math.cos(i / 7)) < 0.3 ? 0 : 93));
  expect(keysIn(pitches, levelsDb)).toEqual([93]);
  expect(keysIn([...pitches, ...held(93, 40)], [...levelsDb, ...ramp(-35, -45, 40)])).toEqual([93, 93]);
});

test('a sudden swell in the faint tail of a note is no new note, unless its pitch is new', () => {
  const levelsDb = [...ramp(-20, -70, 100), ...ramp(-55, -70, 50)];
  expect(keysIn(held(93, 150), levelsDb)).toEqual([93]);
  expect(keysIn([...held(93, 100), ...held(95, 50)], levelsDb)).toEqual([93, 95]);
});

describe('vibrato', () => {
  const vibratos = [
    fc.integer({ min: 40, max: 85 }).map((tenths) => tenths / 10),
    fc.integer({ min: 15, max: 150 }).map((cents) => cents / 100),
    fc.integer({ min: 0, max: 62 }).map((tenths) => tenths / 10),
  ];

  test('never splits a note or moves its pitch', async () => {
    const property = fc.property(...vibratos, fc.integer({ min: 45, max: 200 }), (rateHz, semitones, phase, frames) => {
      expect(keysIn(shaken(held(60, frames), rateHz, semitones, phase))).toEqual([60]);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('does not hide a legato step', async () => {
    const property = fc.property(
      ...vibratos,
      fc.constantFrom(-5, -2, -1, 1, 2, 7),
      (rateHz, semitones, phase, step) => {
        const line = [...held(60, 80), ...ramp(60, 60 + step, 6), ...held(60 + step, 80)];
        expect(keysIn(shaken(line, rateHz, semitones, phase))).toEqual([60, 60 + step]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each([
    [98, 4.5, 30],
    [220, 5.5, 50],
    [330, 7.5, 100],
    [82, 8, 50],
    [660, 6.3, 20],
    [392, 6.4, 150],
  ])('at %i Hz, %f Hz and ±%i cents is measured within 0.2 Hz and a tenth', (hz, rateHz, extentCents) => {
    const voice = { sampleRate: 16000, seconds: 1.5, jitter: 0.003, shimmer: 0.03, breathiness: 0.05 };
    const { samples } = synthesiseVoice({ ...voice, pitch: withVibrato(hz, rateHz, extentCents) });
    const notes = findNotes(contourOf({ samples, sampleRate: 16000 }));
    expect(notes).toHaveLength(1);
    expect(Math.abs(notes[0].vibrato.rateHz - rateHz)).toBeLessThan(0.2);
    expect(Math.abs(notes[0].vibrato.extentCents / extentCents - 1)).toBeLessThan(0.1);
  });

  test('is not heard in a straight tone with jitter', () => {
    const { samples } = synthesiseVoice({ sampleRate: 16000, seconds: 2, pitch: midiToHz(55), jitter: 0.015 });
    expect(findNotes(contourOf({ samples, sampleRate: 16000 })).map((note) => note.vibrato)).toEqual([undefined]);
  });
});

test('a faint sound beside a note is not one', () => {
  expect(keysIn([...held(60, 40), ...held(0, 10), ...held(50, 12)], [...held(-20, 40), ...held(-50, 22)])).toEqual([
    60,
  ]);
});

describeWithCorpus('real singing', () => {
  test('the notes of vocadito-1 are found with an F1 of at least 0.70', () => {
    expect(scoreVocadito().f1).toBeGreaterThanOrEqual(0.7);
  });
});

describeWithCorpus('real instruments', () => {
  const played = (name) => {
    const { samples, sampleRate } = readRecording('everyday', 'notes', `${name}.wav`);
    const frames = trackSamples(samples, sampleRate, { preset: 'instrument' });
    return findNotes({ frames, levelsDb: measureLevels(samples, sampleRate) });
  };
  const keysPlayed = (name) => played(name).map(({ midi }) => Math.round(midi));

  test('a piano key struck eight times is eight notes, and one A6 is one', () => {
    expect(keysPlayed('repeated-note')).toEqual(held(60, 8));
    expect(keysPlayed('piano-a6')).toEqual([93]);
  });

  test('a trill keeps its two notes, and a mordent its flicks', () => {
    const trill = keysPlayed('guitar-trill');
    expect(trill.length).toBeGreaterThan(60);
    expect(new Set(trill)).toEqual(new Set([76, 79]));
    expect(keysPlayed('flute-mordent').map((key) => key > 86)).toEqual([false, true, false, true, false]);
  });

  test('a stiff string is within 5 cents of its first partial', () => {
    const notes = played('stiff-string');
    expect(notes).toHaveLength(1);
    expect(Math.abs(centsBetween(notes[0].hz, 415.04))).toBeLessThan(5);
  });
});

test('any contour gives finite notes in order', async () => {
  const runs = fc.array(fc.tuple(fc.constantFrom(0, 0, 40, 60, 60.5, 62, 85), fc.integer({ min: 1, max: 25 })));
  const property = fc.property(runs, runs, (pitches, levels) => {
    const expand = (list) => list.flatMap(([value, frames]) => held(value, frames));
    let covered = 0;
    for (const { start, end, midi } of notesIn(expand(pitches), expand(levels))) {
      expect(start).toBeGreaterThanOrEqual(covered);
      expect(end).toBeGreaterThan(start);
      expect(midi).toBeGreaterThan(35);
      covered = end;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
