import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CORPUS } from '../../../../scripts/corpus.ts';
import { readSong } from '../../../../src/files.ts';
import { melodyCsv } from '../../../../src/formats/songs/melody-csv.ts';
import { readMidi } from '../../../../src/formats/songs/midi/read-midi.ts';
import { describeWithCorpus } from '../../../support/corpus.ts';
import { beats, midiFile, words } from '../../../support/midi.ts';
import { encodeAs } from '../../../support/songs.ts';

const melodyIn = async (bytes) => {
  const { parts, melodyPart } = await readMidi(bytes);
  return parts[melodyPart];
};
const keysIn = async (bytes) => (await melodyIn(bytes)).notes.map(({ midi }) => midi);
const textIn = async (bytes) => (await melodyIn(bytes)).lyrics.map(({ text }) => text).join('');
const TUNE = [64, 62, 60, 62];
const tempo = (tick, seconds) => [tick, { type: 'setTempo', microsecondsPerBeat: 1e6 * seconds }];

test('times follow the tempo map, from whichever track, or the timecode', async () => {
  const { notes, beatSeconds } = await melodyIn(midiFile([beats(TUNE), [tempo(0, 1), tempo(150, 0.25)]]));
  expect([beatSeconds, ...notes.map(({ end }) => end)]).toEqual([1, 1, 1.625, 1.875, 2.125]);
  const timecode = midiFile([beats(TUNE)], { ticksPerBeat: undefined, framesPerSecond: 25, ticksPerFrame: 40 });
  expect((await melodyIn(timecode)).notes[3].end).toBeCloseTo(0.4);
});

test('the melody is not the bass, the chords or the drums', async () => {
  const chords = beats(
    TUNE.map(() => [67, 72, 76]),
    1,
  );
  const backing = [beats([36, 43, 36, 43], 2), chords, beats([60, 62, 60, 62], 9)];
  expect(await keysIn(midiFile([...backing, beats(TUNE)]))).toEqual(TUNE);
  expect(await keysIn(midiFile([[...backing.flat(), ...beats(TUNE)]], { format: 0 }))).toEqual(TUNE);
  const named = [...words('trackName', ['Vocal']), ...beats([55, 55, 55, 50], 3)];
  expect((await melodyIn(midiFile([beats(TUNE), named]))).name).toBe('Vocal');
  expect(await keysIn(midiFile([chords]))).toEqual([76, 76, 76, 76]);
});

test.each([
  ['lyrics', ['Hel-', 'lo', 'wörld\r', 'now'], 'utf8', 'Hello wörld \nnow '],
  ['lyrics', ['Frè', 're ', 'Jac', 'ques'], 'latin1', 'Frère Jacques'],
  ['text', ['@TTitle', '\\Ma', 'ry ', '/<b>'], 'utf8', 'Mary \n<b>'],
  ['text', ['Made with', 'a sequencer'], 'utf8', ''],
])('%s events %j in %s', async (type, texts, encoding, expected) => {
  expect(await textIn(midiFile([beats(TUNE), words(type, texts, encoding)]))).toBe(expected);
});

test('a file that is wrapped, padded or cut short gives what it has', async () => {
  const file = midiFile([beats(TUNE)]);
  expect(
    await keysIn(Buffer.concat([Buffer.from('RIFF\0\0\0\0RMIDdata\0\0\0\0'), file, Buffer.alloc(9, 0x1a)])),
  ).toEqual(TUNE);
  expect(await keysIn(file.subarray(0, -10))).toEqual(TUNE.slice(0, 3));
  expect((await readMidi(file.subarray(0, -10))).warnings).toEqual(['The file is cut short in track 1.']);
});

test('any damage gives notes in order, or a clear error', async () => {
  const file = midiFile([[tempo(0, 0.4), ...words('lyrics', ['a', 'b'])], beats(TUNE)]);
  const patch = fc.tuple(
    fc.nat(file.length - 6),
    fc.constantFrom([0], [255], [0x90], [255, 255, 255, 255, 0x70], [0xf1]),
  );
  const property = fc.property(fc.array(patch, { maxLength: 3 }), async (patches) => {
    const bytes = Uint8Array.from(file);
    for (const [at, values] of patches) bytes.set(values, at);
    let notes = [];
    try {
      ({ notes } = await melodyIn(bytes));
    } catch (error) {
      expect(error.message).toMatch(/MIDI file/);
    }
    expect(notes.every(({ start, end }, i) => end > start && start >= (notes[i - 1]?.end ?? 0))).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

const on = (tick, noteNumber) => [tick, { type: 'noteOn', channel: 0, noteNumber, velocity: 80 }];
const off = (tick, noteNumber) => [tick, { type: 'noteOff', channel: 0, noteNumber, velocity: 0 }];
const control = (tick, controllerType, value) => [tick, { type: 'controller', channel: 0, controllerType, value }];
const bend = (tick, value) => [tick, { type: 'pitchBend', channel: 0, value }];
/** As "start–end:key", in ticks. */
const spelled = (notes) =>
  notes.map(({ start, end, midi }) => `${Math.round(200 * start)}–${Math.round(200 * end)}:${midi}`).join(' ');

test.each([
  ['a doubled note-on', [on(0, 67), on(0, 67), off(100, 67), on(100, 62), off(200, 62)], '0–100:67 100–200:62'],
  [
    'a wholly doubled note',
    [on(0, 67), on(0, 67), off(100, 67), off(100, 67), on(100, 67), off(150, 67)],
    '0–100:67 100–150:67',
  ],
  [
    'a key struck again with no release',
    [on(0, 67), on(100, 67), off(200, 67), on(300, 60), off(400, 60)],
    '0–100:67 100–200:67 300–400:60',
  ],
  [
    'repeats that overlap',
    [on(0, 60), on(100, 60), off(130, 60), on(200, 60), off(230, 60), off(300, 60)],
    '0–100:60 100–200:60 200–300:60',
  ],
  [
    'a key that sticks',
    [on(0, 72), on(100, 60), off(200, 60), on(200, 62), off(300, 62)],
    '0–100:72 100–200:60 200–300:62',
  ],
  [
    'All Notes Off, and All Sound Off',
    [on(0, 67), control(50, 123, 0), on(100, 62), control(150, 120, 0), control(900, 7, 0)],
    '0–50:67 100–150:62',
  ],
  [
    'the pedal',
    [
      control(0, 64, 127),
      on(0, 67),
      off(20, 67),
      on(100, 62),
      off(120, 62),
      control(250, 64, 0),
      on(300, 60),
      off(320, 60),
    ],
    '0–100:67 100–250:62 300–320:60',
  ],
  [
    'a bend of the usual range',
    [bend(0, -8192), on(0, 60), off(100, 60), bend(100, 2048), on(100, 60), off(200, 60)],
    '0–100:58 100–200:60.5',
  ],
  [
    'a bend whose range was set',
    [control(0, 101, 0), control(0, 100, 0), control(0, 6, 12), bend(0, 4096), on(0, 60), off(100, 60)],
    '0–100:66',
  ],
  ['a scoop', [bend(0, -8192), on(0, 60), bend(10, -4096), bend(20, 0), off(100, 60)], '0–100:60'],
  ['a bend to a second note', [on(0, 60), bend(100, 8191), off(200, 60)], '0–100:60 100–200:62'],
])('%s', async (_, events, expected) => {
  expect(spelled((await melodyIn(midiFile([events]))).notes)).toBe(expected);
});

test('everything that sounds is kept, and the pedal may have a track of its own', async () => {
  const { allNotes } = await melodyIn(midiFile([[control(0, 64, 127), control(300, 64, 0)], beats([[60, 64], 62])]));
  expect(spelled(allNotes)).toBe('0–300:60 0–300:64 100–300:62');
});

test.each([
  [0x00, []],
  [0x20, [0, 0]],
  [0x21, []],
  [0x54, [1]],
  [0x58, [4, 2, 24]],
  [0x59, [0, 0, 0]],
  [0x60, [1, 2]],
])('meta event %i with the data %j costs its track nothing', async (metatypeByte, data) => {
  const file = midiFile([[[0, { type: 'unknownMeta', metatypeByte, data }], tempo(0, 1)], beats(TUNE)]);
  expect(await readMidi(file)).toMatchObject({ warnings: [], parts: [{ beatSeconds: 1 }] });
});

test('each voice of a choir keeps its own words', async () => {
  const voice = (keys, texts, channel) => [
    ...words('trackName', ['Voice']),
    ...words('lyrics', texts),
    ...beats(keys, channel),
  ];
  const { parts } = await readMidi(midiFile([voice(TUNE, ['a', 'b', 'c', 'd'], 0), voice([55, 57], ['x', 'y'], 1)]));
  expect(parts.map(({ name, lyrics }) => `${name}: ${lyrics.map(({ text }) => text).join('')}`)).toEqual([
    'Voice: a b c d ',
    'Voice (2): x y ',
  ]);
});

test.each([
  ['windows-1251', 'Во поле берёза стояла'],
  ['koi8-r', 'Во поле берёза стояла'],
  ['windows-1250', 'Wlazł kotek na płotek i mruga, ładna to piosenka'],
  ['windows-1253', 'Φεγγαράκι μου λαμπρό'],
  ['gb18030', '两只老虎跑得快'],
  ['big5', '月亮代表我的心'],
  ['shift_jis', 'さくらさくら'],
  ['euc-kr', '나의 살던 고향은'],
  ['windows-1252', 'Schön ist die Welt, don’t stop'],
])('words in %s are read as %s', async (encoding, text) => {
  const syllables = [...text].map((letter) => encodeAs(encoding, letter));
  const file = midiFile([beats(TUNE), words('lyrics', syllables)]);
  expect((await readSong(file)).encoding).toBe(encoding);
  expect((await textIn(file)).replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
});

test('the caller may choose the encoding', async () => {
  const file = midiFile([beats(TUNE), words('lyrics', [encodeAs('koi8-r', 'да')])]);
  expect(await readSong(file, { encoding: 'KOI8-R' })).toMatchObject({
    encoding: 'koi8-r',
    parts: [{ lyrics: [{ text: 'да ' }] }],
  });
  await expect(readSong(file, { encoding: 'russian' })).rejects.toThrow('no encoding "russian"');
});

describeWithCorpus('unusual but valid files', () => {
  test('give the answers beside them', async () => {
    const read = (name) => readFileSync(join(CORPUS, 'odd-files', name));
    const names = readdirSync(join(CORPUS, 'odd-files')).filter((name) => /\.(mid|kar)$/.test(name));
    expect(names.length).toBeGreaterThanOrEqual(6);
    for (const name of names) {
      const csv = melodyCsv(await melodyIn(read(name)), 'midi').replace(/,[^,\n]*$/gm, '');
      expect(csv, name).toBe(String(read(name.replace(/\w+$/, 'csv'))));
    }
  });
});

describeWithCorpus('other programs’ files', () => {
  const read = (name) => readFileSync(join(CORPUS, 'midi', name));
  test('each opens, or says why it has no melody', async () => {
    const refusals = { 'test-empty.mid': 'it has no notes', 'test-all-gm-percussion.mid': 'it has only drums' };
    for (const name of readdirSync(join(CORPUS, 'midi'))) {
      if (refusals[name]) await expect(readMidi(read(name))).rejects.toThrow(refusals[name]);
      else expect((await keysIn(read(name))).length, name).toBeGreaterThanOrEqual(8);
    }
    for (const name of ['non-midi-track', 'running-status-metaevent', 'vlq-4-byte']) {
      expect(await keysIn(read(`test-${name}.mid`))).toEqual([60, 62, 64, 65, 67, 69, 71, 72]);
    }
    expect(await textIn(read('test-karaoke-kar.mid'))).toMatch(/^Mary was a little lame,\nLittle lame,/);
  });
});
