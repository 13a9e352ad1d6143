import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EXERCISES } from '../../../src/practice/exercises.ts';
import { linesOf, markLines, rowsOf, textOf } from '../../../src/practice/lines.ts';
import { deleteNotes, moveNote } from '../../../src/practice/note-edits.ts';
import { held } from '../../support/contours.ts';

const exercise = (name) => EXERCISES.find(({ id }) => id === name).melody;
const notesAt = (starts, seconds = 0.5) => starts.map((start) => ({ start, end: start + seconds, midi: 60 }));
const counting = (length, step = 0.5) => Array.from({ length }, (_, i) => i * step);
const wordsOf = (melody) => rowsOf(melody.lyrics, linesOf(melody)).map((row) => textOf(row).trim());

describe('lines', () => {
  test('follow the written lines of the words', () => {
    expect(wordsOf(exercise('au-clair'))).toEqual([
      'Au clair de la lune,',
      'Mon ami Pierrot,',
      'Prête moi ta plume',
      'Pour écrire un mot.',
    ]);
    expect(linesOf(exercise('twinkle'))).toHaveLength(6);
  });

  test('are found in words that have none, from long notes and punctuation', () => {
    const { notes, lyrics } = exercise('twinkle');
    const rows = wordsOf({ notes, lyrics: lyrics.map(({ time, text }) => ({ time, text: text.replace('\n', '') })) });
    expect(rows.length).toBeGreaterThanOrEqual(3);
    for (const row of rows) expect(row).toMatch(/(star,|are!|high,|sky\.)$/);
  });

  test('end at rests where there are no words, but leave no scrap', () => {
    expect(linesOf({ notes: notesAt([0, 1, 1.5, 2, 3, 3.5, 4, 4.5, 5.5, 20]) })).toEqual([
      { start: 0, end: 2.5 },
      { start: 3, end: 6 },
      { start: 20, end: 20.5 },
    ]);
    expect(linesOf({ notes: notesAt([0, 0.5, 1, 1.5, 2.5]) })).toEqual([{ start: 0, end: 3 }]);
  });

  test('leave a scale whole, and a siren without any', () => {
    expect(['five-notes', 'major-scale', 'siren-fifth'].map((id) => linesOf(exercise(id)).length)).toEqual([1, 1, 0]);
  });

  test('take in a word that a chart gives a line of its own, and hide the marks of held syllables', () => {
    const lyrics = ['Oh', '\nyou', '~ ', 'there', '\nand ', 'you'].map((text, i) => ({ time: i / 2, text }));
    const melody = { notes: notesAt(counting(6)), lyrics };
    expect(linesOf(melody).map(({ start }) => start)).toEqual([0, 2]);
    expect(wordsOf(melody)).toEqual(['Oh', 'you there', 'and you']);
  });

  test('leave spoken words a row of their own', () => {
    const lyrics = ['one ', 'two', '\nspo', 'ken', '\nthree'].map((text, i) => ({ time: i / 2, text }));
    const melody = { notes: notesAt([0, 0.5, 2]), lyrics };
    expect([linesOf(melody).length, wordsOf(melody)]).toEqual([2, ['one two', 'spoken', 'three']]);
  });

  test('hold every note once, in 10 s at most', async () => {
    const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 20 }), fc.constantFrom(0, 0, 0, 1, 6, 30)), {
      size: 'large',
    });
    const property = fc.property(steps, (tenths) => {
      let time = 0;
      const notes = tenths.map(([length, rest]) => {
        time += rest + length;
        return { start: (time - length) / 10, end: time / 10, midi: 60 };
      });
      const lines = linesOf({ notes });
      const holders = notes.map((note) => lines.filter(({ start, end }) => start <= note.start && note.end <= end));
      expect(holders.filter(({ length }) => length !== 1)).toEqual([]);
      expect(lines.filter(({ start, end }) => end - start > 10)).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('are marked if they were attempted whole', () => {
    const lines = counting(5, 1).map((start) => ({ start: 10 + start, end: 11 + start }));
    const cents = [0, 0, 0, 0, 300, undefined, undefined, undefined, undefined];
    const notes = notesAt(counting(9)).map((note, i) => ({
      ...note,
      sung: cents[i] === undefined ? undefined : { cents: cents[i] },
    }));
    expect([...markLines(lines, notes, 10.5)]).toEqual([
      [1, 1],
      [2, expect.closeTo(0.5)],
    ]);
  });
});

describe('a correction', () => {
  const melody = {
    notes: [60, 62, 64].map((midi, i) => ({ start: 0.1 * (i + 1), end: 0.1 * (i + 2), midi })),
    line: [0, 60, 62, 64].flatMap((midi) => held(midi, 10)),
  };

  test('deletes a note with its part of the line', () => {
    const { notes, line } = deleteNotes(melody, melody.notes[1]);
    expect([notes.map(({ midi }) => midi), line]).toEqual([[60, 64], [0, 60, 0, 64].flatMap((midi) => held(midi, 10))]);
  });

  test('moves a note in pitch', () => {
    const { notes, line } = moveNote(melody, 0.25, { semitones: -12 });
    expect([notes[1].midi, line]).toEqual([50, [0, 60, 50, 64].flatMap((midi) => held(midi, 10))]);
  });

  test('moves a note in time, and never over its neighbour', () => {
    const { notes, line } = moveNote(melody, 0.25, { seconds: 0.04 });
    expect(notes.map(({ start }) => Math.round(100 * start))).toEqual([10, 24, 34]);
    expect(line.slice(20)).toEqual([...held(0, 4), ...held(62, 10), ...held(64, 6)]);
    for (const seconds of [-0.08, 0.08]) expect(moveNote(melody, 0.25, { seconds })).toBe(melody);
  });
});
