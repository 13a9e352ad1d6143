import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CORPUS } from '../../../../scripts/corpus.ts';
import { readSong } from '../../../../src/files.ts';
import { describeWithCorpus } from '../../../support/corpus.ts';
import { encodeAs, lyric, note, rowsOf, score, wordsOf } from '../../../support/songs.ts';

const read = (content, options) => readSong(Buffer.from(content), options);
const solo = async (bars, options) => (await read(score({ Voice: bars }), options)).parts[0];
const backup = (duration) => `<backup><duration>${duration}</duration></backup>`;
const direction = (content) => `<direction><direction-type>${content}</direction-type></direction>`;
const [TIE, TIED] = ['<tie type="start"/>', '<tie type="stop"/>'];

test.each([
  [
    'a pickup, a rest, and a tie over the barline',
    [note('G3'), note('') + note('C#4', 3, TIE), note('C#4', 1, TIED) + note('C#4')],
    [
      [0, 1, 55],
      [2, 6, 61],
      [6, 7, 61],
    ],
  ],
  [
    'a triplet',
    [`<attributes><divisions>3</divisions></attributes>${note('C4', 2)}${note('D4', 1)}`],
    [
      [0, 0.667, 60],
      [0.667, 1, 62],
    ],
  ],
  [
    'a chord, a grace note and a cue',
    [note('C4') + note('E4', 1, '<chord/>') + note('A4', 0, '<grace/>') + note('B4', 1, '<cue/>') + note('D4')],
    [
      [0, 1, 64],
      [2, 3, 62],
    ],
  ],
  [
    'a tempo that changes under a tie',
    [note('C4', 2, TIE), `${note('C4', 1, TIED + TIE)}<sound tempo="120"/>${note('C4', 1, TIED)}`],
    [[0, 3.5, 60]],
  ],
  [
    'a dotted metronome mark',
    [
      note('C4', 4),
      direction('<metronome><beat-unit>quarter</beat-unit><beat-unit-dot/><per-minute>c. 80</per-minute></metronome>') +
        note('D4'),
    ],
    [
      [0, 4, 60],
      [4, 4.5, 62],
    ],
  ],
  [
    'a tenor saxophone',
    [
      `<attributes><transpose><chromatic>-2</chromatic><octave-change>-1</octave-change></transpose></attributes>${note('D5')}`,
    ],
    [[0, 1, 60]],
  ],
  [
    'a tenor clef, whose pitches are already as they sound',
    [`<attributes><clef><sign>G</sign><clef-octave-change>-1</clef-octave-change></clef></attributes>${note('C3')}`],
    [[0, 1, 48]],
  ],
  ['an empty bar, and a spoken note', ['', note('C4', 1, '<notehead>x</notehead>') + note('D4')], [[5, 6, 62]]],
])('%s', async (_, bars, rows) => {
  expect(rowsOf(await solo(bars))).toEqual(rows);
});

const SIGNS = {
  '|:': '<barline location="left"><repeat direction="forward"/></barline>',
  ':|': '<barline><repeat direction="backward"/></barline>',
  ':|3': '<barline><repeat direction="backward" times="3"/></barline>',
  ':|∞': '<barline><repeat direction="backward" times="999999999"/></barline>',
  ']': '<barline><ending number="" type="stop"/></barline>',
  DC: '<sound dacapo="yes"/>',
  DS: '<sound dalsegno="s"/>',
  $: '<sound segno="s"/>',
  to: '<sound tocoda="c"/>',
  coda: '<sound coda="c"/>',
  fine: '<sound fine="yes"/>',
  'D.C.': direction('<words>D.C. al Fine</words>'),
  Fine: direction('<words>Fine</words>'),
};
const markup = (sign) =>
  SIGNS[sign] ??
  (sign[0] === '['
    ? `<barline location="left"><ending number="${sign.slice(1)}" type="start"/></barline>`
    : note('C4', 1, lyric(sign)));
/** Bars are parted by "/", and each has one note, whose word names it. */
const barsOf = (plan) => plan.split(' / ').map((bar) => bar.split(' ').map(markup).join(''));

test.each([
  ['a / b :| / c', 'ababc'],
  ['a / |: b :|3 / c :|', 'abbbcc'],
  ['|: a / [1 b ] :| / [2 c ] / d', 'abacd'],
  ['|: a / [1,2 b ] :| / [3 c ]', 'ababac'],
  ['|: a / [1 b ] :| / [2 c ] :| / [3 d ]', 'abacad'],
  ['|: a / [1 b ] / c :| / [2 d ]', 'abcad'],
  ['|: a / [1 b ] :| / c / d :|', 'abacdcd'],
  ['a / [1 b ] :| / [2 c ] / |: d / [1 e ] :| / [2 f ]', 'abacdedf'],
  ['|: a / [1 b ] :| / |: [2 c ] / d :| / e', 'abacdcde'],
  ['|: a / |: b :| / c :|', 'abbcabbc'],
  ['a :| / b fine / c DC', 'aabcab'],
  ['a / b Fine / c D.C.', 'abcab'],
  ['|: a / [1 b ] :| / [2 c ] fine / d DC', 'abacdac'],
  ['a / $ b to / c DS / coda |: d :|', 'abcbdd'],
  ['a / b DC', 'abab'],
  ['a fine / b :| / c DC', 'abbca'],
])('%s is played as %s', async (plan, order) => {
  expect(wordsOf(await solo(barsOf(plan))).replaceAll(' ', '')).toBe(order);
});

test('each time through takes the next verse, and a refrain stays', async () => {
  const verses =
    note('C4', 1, lyric('1. Twin', 1, 'begin') + lyric('Up', 2) + lyric('Then', 3)) +
    note('D4', 1, lyric('kle', 1, 'end'));
  const bars = [verses, note('E4', 1, lyric('&lt;la&gt;')) + SIGNS[':|']];
  expect(wordsOf(await solo(bars))).toBe('Twinkle <la> Up <la> ');
  expect(wordsOf(await solo(bars, { verse: 2 }))).toBe('Up <la> Then <la> ');
  await expect(solo(bars, { verse: 4 })).rejects.toThrow('This score has 3');
});

test('parts, voices and divided notes each get a line; the tempo and the words are shared', async () => {
  const pair = (low, high) => note(low) + note(high, 1, '<chord/>');
  const song = await read(
    score(
      {
        Piano: [`${note('C5', 4)}${backup(4)}${note('C3', 4)}<sound tempo="30"/>`, note('C5')],
        Women: [note('E4', 4, `<voice>1</voice>${lyric('Ah')}`) + backup(4) + note('C4', 4, '<voice>2</voice>')],
        Men: [pair('C3', 'G3') + pair('D3', 'A3') + note('E3') + pair('C3', 'G3'), note('C3')],
      },
      '<work><work-title>Hymn &amp; air</work-title></work>',
    ),
  );
  expect(song).toMatchObject({ title: 'Hymn & air', melodyPart: 2 });
  expect(song.parts.map((part) => `${part.name}: ${part.notes.map(({ midi }) => midi)} ${wordsOf(part)}`)).toEqual([
    'Piano, voice 1: 72,72 ',
    'Piano, voice 2: 48 ',
    'Women, voice 1: 64 Ah ',
    'Women, voice 2: 60 Ah ',
    'Men: 55,57,52,55,48 Ah ',
    'Men, lower notes: 48,50,52,48,48 Ah ',
  ]);
  expect(rowsOf(song.parts[4]).at(-1)).toEqual([4, 6, 48]);
});

test('a score may be timewise, in another encoding, or cut short', async () => {
  const timewise = `<score-timewise>${['C4', 'D4'].map((name) => `<measure><part id="a">${note(name)}</part></measure>`).join('')}</score-timewise>`;
  expect(rowsOf((await read(timewise)).parts[0])).toEqual([
    [0, 0.5, 60],
    [0.5, 1, 62],
  ]);
  const text = score({ Voice: [note('C4', 1, lyric('été')), note('D4')] });
  const latin = encodeAs('windows-1252', text.replace('?>', ' encoding="ISO-8859-1"?>'));
  for (const file of [latin, Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(wordsOf((await read(file)).parts[0])).toBe('été ');
  expect((await read(text.slice(0, -60))).warnings).toEqual([expect.stringContaining('cut short')]);
});

test('an entity that a file defines is never expanded', async () => {
  const text = score({ Voice: [note('C4', 1, lyric('&a;'))] }).replace(
    '?>',
    '?><!DOCTYPE score-partwise [<!ENTITY a "long">]>',
  );
  expect(wordsOf((await read(text)).parts[0])).toBe('&a; ');
});

test.each([
  [score({ Voice: [note('', 4)] }), 'only rests'],
  [score({ Voice: ['<a>'.repeat(100_000)] }), '64 deep'],
  [score({ Voice: barsOf('a :|∞') }), '20,000 bars'],
  [score({ Voice: barsOf(`${'|: a / '.repeat(30)}b${' / c :|3'.repeat(30)}`) }), '20,000 bars'],
  [score({ Voice: [note('C4', 1e9)] }), '2 hours'],
  [
    score({ Voice: [Array.from({ length: 300 }, (_, i) => note('C4', 1, `<voice>${i}</voice>`)).join('')] }),
    '256 parts',
  ],
  ['<html><body>a score</body></html>', 'not a song file'],
])('refusal %#', async (content, reason) => {
  await expect(read(content)).rejects.toThrow(reason);
});

describeWithCorpus('the MusicXML test suite', () => {
  const open = (name) => read(readFileSync(join(CORPUS, 'musicxml', name)));
  test('each opens, or has only rests', async () => {
    for (const name of readdirSync(join(CORPUS, 'musicxml'))) {
      if (/^(02|45a|46a)/.test(name)) await expect(open(name), name).rejects.toThrow('only rests');
      else expect((await open(name)).warnings, name).toEqual([]);
    }
    const { parts } = await open('72a-TransposingInstruments.xml');
    expect(parts.map(({ notes }) => notes.map(({ midi }) => midi))).toEqual(
      Array(3).fill([60, 62, 64, 65, 67, 69, 71, 72]),
    );
  });
});
