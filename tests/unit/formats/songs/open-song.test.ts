import { expect, test } from 'vitest';
import { readSong } from '../../../../src/files.ts';
import { encodeWav } from '../../../../src/formats/audio/wav.ts';
import { isSongFile } from '../../../../src/formats/songs/kinds.ts';
import { openSong } from '../../../../src/formats/songs/open-song.ts';
import { beats, midiFile } from '../../../support/midi.ts';
import { chart, note, score, zipOf } from '../../../support/songs.ts';

const CHART = chart(': 0 1 0 a');
const filesOf = (files) => Object.entries(files).map(([name, content]) => new File([content], name));

test('a song is told from a recording by its bytes', async () => {
  const wav = encodeWav({ sampleRate: 8000, samples: new Float32Array(800) });
  const contents = [
    CHART,
    score({ A: [note('C4')] }),
    midiFile([beats([60])]),
    await zipOf({ a: 'a' }),
    wav,
    'time,f0\n',
    '',
  ];
  expect(await Promise.all(contents.map((content) => isSongFile(new Blob([content]))))).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

test.each([
  [
    'by its name, in any case',
    {
      'a/notes.txt': 'hello',
      'a/song.txt': CHART,
      'a/other.mp3': 'no',
      'a/TUNE.MP3': 'yes',
      '__MACOSX/a/._song.txt': CHART,
    },
  ],
  ['as the only one beside the chart', { 'a/song.txt': CHART, 'a/renamed.ogg': 'yes', 'b/Tune.mp3': 'no' }],
  ['after it was converted', { 'song.txt': CHART, 'Tune.m4a': 'yes', 'backing.m4a': 'no' }],
])('a chart’s recording is found %s', async (_, files) => {
  for (const given of [filesOf(files), [await zipOf(files)]]) {
    const { song, audio, source } = await openSong(given);
    expect([song.warnings, await audio.text(), source.name]).toEqual([[], 'yes', 'song.txt']);
  }
});

test('a compressed score is the one that its index names, even inside another zip', async () => {
  const mxl = await zipOf({
    'a.xml': score({ Flute: [note('C4')] }),
    'META-INF/container.xml': '<container><rootfiles><rootfile full-path="whole/score.xml"/></rootfiles></container>',
    'whole/score.xml': score({ Choir: [note('C4')] }),
  });
  for (const file of [mxl, await zipOf({ 'choir.mxl': mxl })])
    expect(await readSong(file)).toMatchObject({ warnings: [], parts: [{ name: 'Choir' }] });
});

test('of several songs, one is taken and named', async () => {
  const { song } = await openSong(filesOf({ 'a.mid': midiFile([beats([60])]), 'a.txt': CHART }));
  expect(song.warnings).toEqual(['There are 2 song files here, and a.txt was taken.']);
});

test('a zip that swells, lies, is damaged or has no song is refused', async () => {
  const swelling = Buffer.from(await (await zipOf({ 'a.txt': CHART + ' '.repeat(5 * 2 ** 20) })).arrayBuffer());
  await expect(readSong(swelling)).rejects.toThrow('up to 4 MiB');
  const lying = Buffer.from(swelling);
  lying.writeUInt32LE(20_000, lying.lastIndexOf('PK\x01\x02') + 24);
  await expect(readSong(lying)).rejects.toThrow('damaged');
  await expect(readSong(swelling.subarray(0, 200))).rejects.toThrow('damaged');
  await expect(readSong(await zipOf({ 'a.mp3': 'sound' }))).rejects.toThrow('no song in this zip');
  await expect(readSong('song.mid')).rejects.toThrow('readSong takes a file’s content');
});
