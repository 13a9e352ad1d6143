import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CORPUS } from '../../../scripts/corpus.ts';
import { midiToHz } from '../../../src/dsp/units.ts';
import { decodeAudio } from '../../../src/formats/audio/decode.ts';
import { readMidi } from '../../../src/formats/songs/midi/read-midi.ts';
import { compare } from '../../../src/practice/compare/compare.ts';
import { EXERCISES } from '../../../src/practice/exercises.ts';
import { lineOf, melodyOfContour } from '../../../src/practice/melody.ts';
import { adviceFor, markOf, verdictOf } from '../../../src/practice/review.ts';
import { pick, seededRandom } from '../../../src/synthesis/random.ts';
import { singLine } from '../../../src/synthesis/singer.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { contourOf, framesOf, held } from '../../support/contours.ts';
import { describeWithCorpus } from '../../support/corpus.ts';

const notesOf = (pitches) => pitches.map((midi, i) => ({ start: i / 2, end: (i + 1) / 2, midi }));
const SCALE = [60, 62, 64, 65, 67, 69, 71, 72];
const scale = { notes: notesOf(SCALE) };
const exercise = (name) => EXERCISES.find(({ id }) => id === name).melody;
const compareLine = (model, line, options) => compare(model, { frames: framesOf(line) }, options);
const sing = (model, notes, singer, options) => compareLine(model, singLine(notes, singer), options);
const centsOf = ({ notes }) => notes.map(({ sung }) => sung?.cents);
const within15 = (wanted) => expect.toSatisfy((cents) => Math.abs(cents - wanted) <= 15);

describe.each([0, 0.08])('a scale in another key at an uneven pace, with gaps of %f s', (gapSeconds) => {
  test.each([...SCALE.keys()])('shows that note %i is 70 cents flat', (flat) => {
    const notes = notesOf(SCALE.map((midi, i) => midi - (i === flat ? 0.7 : 0)));
    const result = sing(scale, notes, { key: -7.4, tempo: 0.8, unevenness: 0.4, gapSeconds, seed: flat });
    expect(centsOf(result)).toEqual(SCALE.map((_, i) => within15(i === flat ? -70 : 0)));
    expect(result.match.key).toBeCloseTo(-7.4, 1);
    expect(result.score).toBeGreaterThan(0.85);
  });
});

test.each([0.4, 1, 2.5])('any tempo is as good: %f', (tempo) => {
  const { score, coverage, match } = sing(exercise('twinkle'), exercise('twinkle').notes, { tempo, key: 3 });
  expect([score > 0.9, coverage, match.tempo]).toEqual([true, 1, expect.closeTo(tempo, 1)]);
});

test.each([
  ['start', 0, 14],
  ['middle', 14, 28],
])('an attempt at only the %s scores fairly', (_, from, to) => {
  const model = exercise('twinkle');
  const result = sing(model, model.notes.slice(from, to), { key: -9, errorSemitones: 0.15, unevenness: 0.1 });
  expect(result.score).toBeGreaterThan(0.85);
  expect(result.coverage).toBeCloseTo(1 / 3, 1);
  expect(result.notes.map(({ sung }) => Boolean(sung))).toEqual(model.notes.map((_, i) => i >= from && i < to));
  expect(markOf(result)).toBeLessThan(0.4);
});

test('a note left silent is missed, and lowers the score', () => {
  const result = sing(scale, notesOf(SCALE.with(4, 0)));
  expect(result.notes.map((note) => verdictOf(note))).toEqual(held('right', 8).with(4, 'missed'));
  expect(result.score).toBeLessThan(0.9);
});

test('silence, one held note and wrong tunes score under 0.3', () => {
  const tunes = EXERCISES.filter(({ group }) => group === 'Tunes').map(({ melody }) => melody);
  for (const model of [scale, exercise('siren-fifth'), ...tunes]) {
    for (const line of [[], held(0, 300), held(57, 30), held(57, 400)]) {
      expect(compareLine(model, line).score).toBeLessThan(0.3);
    }
  }
  const wrong = tunes.flatMap((model) =>
    tunes.filter((other) => other !== model).map(({ notes }) => sing(model, notes.slice(0, 14)).score),
  );
  expect(wrong.filter((score) => score >= 0.3).length).toBeLessThanOrEqual(2);
});

test('in the same key, any octave is right and any other pitch is not', () => {
  const match = (midi) => compareLine(exercise('match'), held(midi, 200), { sameKey: true });
  expect([match(48).score, centsOf(match(48.4))]).toEqual([expect.closeTo(1, 1), [expect.closeTo(40)]]);
  expect([match(57).score < 0.1, centsOf(match(57))]).toEqual([true, [expect.closeTo(-300)]]);
});

test('singing along must be in time', () => {
  const along = (lateFrames) =>
    markOf(compareLine(scale, [...held(0, lateFrames), ...lineOf(scale)], { sameKey: true, sameTime: true }));
  expect([along(0) > 0.9, along(15) > 0.85, along(120) < 0.3]).toEqual([true, true, true]);
});

test('someone who sings along on one note has sung every note, most of them wrongly', () => {
  const result = compareLine(scale, held(60, 400), { sameKey: true, sameTime: true });
  expect(centsOf(result)).toEqual(SCALE.map((midi) => expect.closeTo(100 * (60 - midi), 0)));
});

test('whatever is sung, the notes come in order and the mark is a share', async () => {
  const runs = (pitch) => fc.array(fc.tuple(pitch, fc.integer({ min: 1, max: 60 })), { minLength: 1, maxLength: 12 });
  const key = fc.integer({ min: 55, max: 67 });
  const property = fc.property(
    runs(key),
    runs(fc.oneof(key, fc.constant(0))),
    fc.boolean(),
    (written, voice, isAlong) => {
      let frame = 0;
      const notes = written.map(([midi, frames]) => {
        frame += frames;
        return { start: (frame - frames) / 100, end: frame / 100, midi };
      });
      const result = compareLine(
        { notes },
        voice.flatMap(([midi, frames]) => held(midi, frames)),
        { sameKey: isAlong, sameTime: isAlong },
      );
      const times = result.notes.flatMap(({ sung }) => (sung ? [sung.start, sung.end] : []));
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect(centsOf(result)).not.toContain(Number.NaN);
      expect(markOf(result)).toSatisfy((mark) => mark >= 0 && mark <= 1);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a recording or a siren can be the model', () => {
  const model = melodyOfContour({
    frames: framesOf(singLine(scale.notes, { vibratoSemitones: 0.4, gapSeconds: 0.1 })),
  });
  expect(centsOf(sing(model, notesOf(SCALE.with(5, 69.6)), { key: 5 }))).toEqual(
    SCALE.map((_, i) => within15(i === 5 ? 60 : 0)),
  );
  const siren = exercise('siren-octave');
  expect(
    compareLine(
      siren,
      siren.line.map((midi) => midi - 10),
    ).score,
  ).toBeGreaterThan(0.9);
});

test('a long song is followed through a false start and a long silence', () => {
  const random = seededRandom(1);
  const pitches = held(0, 300).map(() => pick(random, SCALE));
  const line = singLine(notesOf(pitches.map((midi, i) => (i >= 100 && i < 140 ? 0 : midi))), {
    key: -4,
    unevenness: 0.2,
  });
  const { notes, coverage } = compareLine({ notes: notesOf(pitches) }, [...held(45, 300), ...line]);
  expect(coverage).toBe(1);
  expect(notes.slice(150).filter((note) => verdictOf(note) === 'right').length).toBeGreaterThan(140);
});

test.each([
  [SCALE, 'Every note was in tune'],
  [SCALE.with(3, 65.6), 'Note 4, 65, was about 60 cents sharp'],
  [SCALE.with(4, 0), 'Note 5, 67, was missed'],
  [SCALE.map((midi, i) => midi - 0.15 * i), 'You sank'],
  [SCALE.slice(0, 5), 'try it right through'],
  [held(60, 8), 'far from the model'],
  [held(0, 8), 'No singing was heard'],
])('the advice for %j says "%s"', (pitches, words) => {
  expect(adviceFor(sing(scale, notesOf(pitches)), 35, String)).toContain(words);
});

describe.each([1, 2, 3])('a review of the five-note scale, by singer %i', (seed) => {
  const model = exercise('five-notes');
  const [LISTEN, ALONG] = [{ keyWasHeard: true }, { sameKey: true, sameTime: true }];
  const manner = { seed, gapSeconds: seed === 1 ? 0 : 0.06, vibratoSemitones: seed === 3 ? 0.3 : 0 };
  /** Each note is off by its one of `semitones`, an octave down. */
  function review(semitones, options) {
    const notes = model.notes.map((note, i) => ({ ...note, midi: note.midi + semitones[i] - 12 }));
    const line = singLine(notes, { ...manner, unevenness: options.sameTime ? 0 : 0.1 });
    const result = compareLine(model, options.sameTime ? line.slice(30) : line, options);
    expect(centsOf(result)).toEqual(semitones.map((error) => within15(100 * error)));
    return { mark: markOf(result), advice: adviceFor(result, 35, String) };
  }

  test.each([[LISTEN], [ALONG]])('in tune is full marks, with %j', (options) => {
    expect(review(held(0, 9), options).mark).toBeGreaterThan(0.97);
  });

  test('a singer who starts in the key just played is judged in it', () => {
    expect(review(held(0, 9).fill(-0.5, 2, 7), LISTEN).advice).toMatch(/^Your high notes were about \d+ cents flat/);
  });

  // Many of these are sung as the note before or after, so that only the rhythm parts them.
  const wrongNotes = model.notes.flatMap((_, index) => [-2, -1, 1, 2].map((semitones) => [index, semitones]));
  for (const [index, semitones] of wrongNotes) {
    // Sung legato at the pitch of the note before, the last note is taken for that note held on, and called missed.
    const check = seed === 1 && index === 8 && semitones === 2 ? test.fails : test;
    check(`note ${index} wrong by ${semitones} semitones has its true error, and costs its ninth`, () => {
      for (const options of [LISTEN, ALONG]) {
        const { mark, advice } = review(held(0, 9).with(index, semitones), options);
        expect(Math.abs(mark - 8 / 9)).toBeLessThan(0.06);
        expect(advice).toContain(`Note ${index + 1},`);
      }
    });
  }

  test.each([[LISTEN], [ALONG]])('one wrong note of three costs its third, however long it is, with %j', (options) => {
    const fifth = exercise('fifth');
    const notes = fifth.notes.map((note, i) => ({ ...note, midi: note.midi - (i === 2 ? 2 : 0) }));
    const result = compareLine(fifth, singLine(notes, manner).slice(options.sameTime ? 30 : 0), options);
    expect(markOf(result)).toBeCloseTo(2 / 3, 1);
    expect(adviceFor(result, 35, String)).toMatch(/^Note 3, 60, was about 2 semitones flat/);
  });

  test('a minor third for the major costs its two ninths', () => {
    const { mark, advice } = review(held(0, 9).with(2, -1).with(6, -1), LISTEN);
    expect([mark, advice]).toEqual([expect.closeTo(7 / 9, 1), expect.stringMatching(/about a semitone flat/)]);
  });

  test('a note that is left out without a pause is missed, and its neighbours are right', () => {
    const { notes } = sing(model, notesOf([60, 62, 64, 67, 65, 64, 62, 60, 60]), manner, LISTEN);
    expect(notes.map((note) => verdictOf(note))).toEqual(held('right', 9).with(3, 'missed'));
  });

  test('an exact start is never called sharp because the rest was flat, whether or not the key was heard', () => {
    expect(review(held(0, 9).fill(-0.5, 2, 7), {}).advice).toMatch(/^Your high notes/);
  });

  test('a lean within the tolerance is named, since it costs marks', () => {
    expect(review(held(-0.3, 9), LISTEN).advice).toMatch(/in tune, but most were a little flat/);
  });

  test.each([[ALONG], [{ sameKey: true }]])('two semitones low is another key, with %j', (options) => {
    const { mark, advice } = review(held(-2, 9), options);
    expect([mark < 0.05, advice]).toEqual([true, expect.stringMatching(/another key, about 2 semitones below/)]);
  });

  test.each([[LISTEN], [ALONG]])('45 cents under throughout is all flat, with %j', (options) => {
    const { mark, advice } = review(held(-0.45, 9), options);
    expect([mark < 0.25, advice]).toEqual([true, expect.stringMatching(/all flat, by about 45 cents/)]);
  });

  test('someone who listens and then chooses another key is in tune in it', () => {
    const result = sing(model, model.notes, { ...manner, key: -3.4 }, LISTEN);
    expect(markOf(result)).toBeGreaterThan(0.97);
    expect(adviceFor(result, 35, String)).toContain('in a key about 3 semitones below the model');
  });
});

test.each([
  [held(0, 9).fill(-0.5, 2, 7), /^Your high notes/],
  [held(0, 9).with(3, 2), /^Note 4, 65, was about 2 semitones sharp/],
  [held(-2, 9), /another key/],
  [held(-0.45, 9), /all flat/],
])('a voice that is off by %j is reviewed from its sound', (semitones, advice) => {
  const model = exercise('five-notes');
  const notes = model.notes.map((note, i) => ({ ...note, midi: note.midi + semitones[i] - 12 }));
  const line = singLine(notes, { vibratoSemitones: 0.25, gapSeconds: 0.05, scoopSemitones: 0.8 }).slice(30);
  const pitch = (time) => (line[Math.floor(100 * time)] ? midiToHz(line[Math.floor(100 * time)]) : 0);
  const { samples } = synthesiseVoice({ sampleRate: 16000, seconds: line.length / 100, pitch });
  const result = compare(model, contourOf({ samples, sampleRate: 16000 }), { sameKey: true, sameTime: true });
  expect(centsOf(result)).toEqual(semitones.map((error) => within15(100 * error)));
  expect(adviceFor(result, 35, String)).toMatch(advice);
});

describeWithCorpus('amateurs', () => {
  test('score well against their own melody, and badly against another', async () => {
    const read = (name) => readFileSync(join(CORPUS, 'songs', name));
    const names = readdirSync(join(CORPUS, 'songs')).filter((name) => name.endsWith('.opus'));
    const models = await Promise.all(
      names.map(async (name) => (await readMidi(read(`${name.slice(0, 5)}.mid`))).parts[0]),
    );
    let right = 0;
    for (let i = 0; i < 40; i += 4) {
      const attempt = contourOf(await decodeAudio(read(names[i])));
      const [own, other] = [i, i + 1].map((index) => compare(models[index], attempt).score);
      if (own > 0.3 && other < 0.3) right++;
    }
    expect(right).toBeGreaterThanOrEqual(6);
  });
});
