import { expect, test } from 'vitest';
import { readSong } from '../../../../src/files.ts';
import { melodyCsv } from '../../../../src/formats/songs/melody-csv.ts';
import { chart, encodeAs, rowsOf, wordsOf } from '../../../support/songs.ts';

const read = (content, options) => readSong(Buffer.from(content), options);
const BODY = ': 0 2 0 Hel\n* 2 2 -3 lo\nR 4 2 9  you\n- 7\nF 8 1 9 all\n: 10 5 12  =now';
const ROWS = [
  [0, 0.2, 60],
  [0.2, 0.4, 57],
  [1, 1.5, 72],
];

test('sung notes have rows, and spoken ones only words', async () => {
  const song = await read(`${chart(BODY)}: 99 1 0 after the end`);
  expect(song).toMatchObject({
    format: 'ultrastar',
    title: 'Tune',
    artist: 'Anon',
    audioName: 'Tune.mp3',
    anyOctave: true,
    warnings: [],
  });
  expect(wordsOf(song.parts[0])).toBe('Hello you\nall =now');
  expect(melodyCsv(song.parts[0], song.format)).toBe(
    "start,end,midi,lyric,note\n0.000,0.200,60,Hel,C4\n0.200,0.400,57,lo,A3\n1.000,1.500,72,'=now,C5\n",
  );
});

test.each([
  ['Windows line ends and a mark', `\ufeff${chart(BODY).replaceAll('\n', '\r\n')}`],
  ['old Mac line ends', chart(BODY).replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${chart(BODY)}`, 'utf16le')],
  ['tabs, empty lines and no E', chart(BODY.replace(/ (?=[-\d])/g, '\t').replaceAll('\n', '\n \n')).slice(0, -3)],
  ['loose headers', chart(BODY).replace('#BPM:150', '# bpm : 150,00 \n#GAP:')],
  ['version 1', `#VERSION:1.1.0\n${chart(BODY).replace('#MP3', '#AUDIO')}`],
  ['version 2, which counts every beat', `#VERSION:2.0.0\n${chart(BODY).replace('150', '600')}`],
  ['relative times', chart(': 0 2 0 a\n: 2 2 -3 b\n- 5 6\n- 1 2\n: 2 5 12 c', '#RELATIVE:Yes\n')],
  ['a second number after a line, without #RELATIVE', chart(BODY.replace('- 7', '- 7 8'))],
  ['notes out of order, overlapping, or of an unknown kind', chart(': 10 5 12 c\n: 0 3 0 a\n: 2 2 -3 b\nX 5 1 0 d')],
  ['a change of tempo', chart(': 0 2 0 a\n: 2 2 -3 b\nB 5 300\n: 15 10 12 c')],
])('%s', async (_, content) => {
  expect(rowsOf((await read(content)).parts[0])).toEqual(ROWS);
});

test('a comma is a decimal point', async () => {
  const { parts } = await read(chart(': 5 5 0 a', '#GAP:1000,6\n').replace('150', '37,5'));
  expect(rowsOf(parts[0])).toEqual([[3.001, 5.001, 60]]);
});

test('each singer of a duet has a name, and a clock of their own', async () => {
  const body = 'P1\n: 0 1 0 a\n- 1 10\nP 2\n: 0 1 2 b\nP1\n: 0 1 4 c';
  const { parts } = await read(chart(body, '#RELATIVE:yes\n#P1:Ann\n#DUETSINGERP2:Bo\n'));
  expect(parts.map((part) => [part.name, rowsOf(part)])).toEqual([
    [
      'Ann',
      [
        [0, 0.1, 60],
        [1, 1.1, 64],
      ],
    ],
    ['Bo', [[0, 0.1, 62]]],
  ]);
  const old = await read(chart('P1\n: 0 1 0 a\nP2\n: 1 1 0 b\nP3\n: 2 1 0 c'));
  expect(old.parts.map(wordsOf)).toEqual(['ac', 'bc']);
});

test.each([
  ['windows-1250', '#ENCODING:CP1250\n', 'żółć'],
  ['windows-1252', '#ENCODING:cp1252\n', 'cœur d’été'],
  ['windows-1251', '', 'Во поле берёза стояла'],
])('words in %s, with %j', async (encoding, header, text) => {
  const song = await read(encodeAs(encoding, chart(`: 0 1 0 ${text}`, header)));
  expect([song.encoding, wordsOf(song.parts[0])]).toEqual([encoding, text]);
});

test('a damaged line is named', async () => {
  expect((await read(chart(`${BODY}\n: 20 x`))).warnings).toEqual(['Line 11 is not a note, and was left out.']);
});

test.each([
  [chart('R 0 1 0 yo'), 'spoken or rapped'],
  [chart(''), 'no notes'],
  [chart(BODY).replace('150', '0'), '#BPM'],
  [chart(BODY, '#GAP:soon\n'), '#GAP'],
  [`#VERSION:3.0.0\n${chart(BODY)}`, 'version 3.0.0'],
  [chart(': 999999 1 0 a'), '2 hours'],
  [chart(': 0 1 0 a\n'.repeat(150_001)), '150,000 notes'],
  ['# title: a contour\n# bpm: 120\ntime,f0\n0,100\n', 'not a song file'],
  ['', 'empty'],
])('refusal %#', async (content, reason) => {
  await expect(read(content)).rejects.toThrow(reason);
});
