import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CORPUS } from '../../../scripts/corpus.ts';
import { readMidi } from '../../../src/formats/read-midi.ts';
import { describeWithCorpus } from '../../support/corpus.ts';
import { beats, midiFile, words } from '../../support/midi.ts';

const melodyIn = (bytes) => {
  const { parts, melodyPart } = readMidi(bytes);
  return parts[melodyPart];
};
const keysIn = (bytes) => melodyIn(bytes).notes.map(({ midi }) => midi);
const textIn = (bytes) =>
  melodyIn(bytes)
    .lyrics.map(({ text }) => text)
    .join('');
const TUNE = [64, 62, 60, 62];
const tempo = (tick, seconds) => [tick, { type: 'setTempo', microsecondsPerBeat: 1e6 * seconds }];

test('times follow the tempo map, from whichever track, or the timecode', () => {
  const { notes, beatSeconds } = melodyIn(midiFile([beats(TUNE), [tempo(0, 1), tempo(150, 0.25)]]));
  expect([beatSeconds, ...notes.map(({ end }) => end)]).toEqual([1, 1, 1.625, 1.875, 2.125]);
  const timecode = midiFile([beats(TUNE)], { ticksPerBeat: undefined, framesPerSecond: 25, ticksPerFrame: 40 });
  expect(melodyIn(timecode).notes[3].end).toBeCloseTo(0.4);
});

test('the melody is not the bass, the chords or the drums', () => {
  const chords = beats(
    TUNE.map(() => [67, 72, 76]),
    1,
  );
  const backing = [beats([36, 43, 36, 43], 2), chords, beats([60, 62, 60, 62], 9)];
  expect(keysIn(midiFile([...backing, beats(TUNE)]))).toEqual(TUNE);
  expect(keysIn(midiFile([[...backing.flat(), ...beats(TUNE)]], { format: 0 }))).toEqual(TUNE);
  const named = [...words('trackName', ['Vocal']), ...beats([55, 55, 55, 50], 3)];
  expect(melodyIn(midiFile([beats(TUNE), named])).name).toBe('Vocal');
  expect(keysIn(midiFile([chords]))).toEqual([76, 76, 76, 76]);
});

test.each([
  ['lyrics', ['Hel-', 'lo', 'wörld\r', 'now'], 'utf8', 'Hello wörld \nnow '],
  ['lyrics', ['Frè', 're ', 'Jac', 'ques'], 'latin1', 'Frère Jacques'],
  ['text', ['@TTitle', '\\Ma', 'ry ', '/<b>'], 'utf8', 'Mary \n<b>'],
  ['text', ['Made with', 'a sequencer'], 'utf8', ''],
])('%s events %j in %s', (type, texts, encoding, expected) => {
  expect(textIn(midiFile([beats(TUNE), words(type, texts, encoding)]))).toBe(expected);
});

test('a file that is wrapped, padded or cut short gives what it has', () => {
  const file = midiFile([beats(TUNE)]);
  expect(keysIn(Buffer.concat([Buffer.from('RIFF\0\0\0\0RMIDdata\0\0\0\0'), file, Buffer.alloc(9, 0x1a)]))).toEqual(
    TUNE,
  );
  expect(keysIn(file.subarray(0, -10))).toEqual(TUNE.slice(0, 3));
  expect(readMidi(file.subarray(0, -10)).warnings).toEqual(['The file is cut short in track 1.']);
});

test('any damage gives notes in order, or a clear error', () => {
  const file = midiFile([[tempo(0, 0.4), ...words('lyrics', ['a', 'b'])], beats(TUNE)]);
  const patch = fc.tuple(
    fc.nat(file.length - 6),
    fc.constantFrom([0], [255], [0x90], [255, 255, 255, 255, 0x70], [0xf1]),
  );
  const property = fc.property(fc.array(patch, { maxLength: 3 }), (patches) => {
    const bytes = Uint8Array.from(file);
    for (const [at, values] of patches) bytes.set(values, at);
    let notes = [];
    try {
      ({ notes } = melodyIn(bytes));
    } catch (error) {
      expect(error.message).toMatch(/MIDI file/);
    }
    expect(notes.every(({ start, end }, i) => end > start && start >= (notes[i - 1]?.end ?? 0))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

describeWithCorpus('other programs’ files', () => {
  const read = (name) => readFileSync(join(CORPUS, 'midi', name));
  test('each opens, or says why it has no melody', () => {
    const refusals = { 'test-empty.mid': 'it has no notes', 'test-all-gm-percussion.mid': 'it has only drums' };
    for (const name of readdirSync(join(CORPUS, 'midi'))) {
      if (refusals[name]) expect(() => readMidi(read(name))).toThrow(refusals[name]);
      else expect(keysIn(read(name)).length, name).toBeGreaterThanOrEqual(8);
    }
    for (const name of ['non-midi-track', 'running-status-metaevent', 'vlq-4-byte']) {
      expect(keysIn(read(`test-${name}.mid`))).toEqual([60, 62, 64, 65, 67, 69, 71, 72]);
    }
    expect(textIn(read('test-karaoke-kar.mid'))).toMatch(/^Mary was a little lame,\nLittle lame,/);
  });
});
