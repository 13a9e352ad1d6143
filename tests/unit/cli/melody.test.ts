import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { CLI, commandLine } from '../../support/command-line.ts';
import { chart, lyric, note, score, zipOf } from '../../support/songs.ts';

const { run, write, options } = commandLine();
const HEADER = 'start,end,midi,lyric,note\n';
const CHART = chart(': 0 10 -3 Oh,\n: 10 10 0  no');
const CHART_CSV = `${HEADER}0.000,1.000,57,"Oh,",A3\n1.000,2.000,60,no,C4\n`;
const pitch = (time) => (time < 1 ? 220 : 261.63);
write('folder/song.txt', CHART);
write('choir.xml', score({ Soprano: [note('E5', 2, lyric('Ah'))], Alto: [note('A3') + note('C4')] }));
write('sung.wav', encodeWav({ sampleRate: 16000, ...synthesiseVoice({ sampleRate: 16000, seconds: 2, pitch }) }));

test('a chart is read from a file, a folder, a zip or a pipe', async () => {
  write('song.zip', Buffer.from(await (await zipOf({ 'a/song.txt': CHART })).arrayBuffer()));
  for (const path of ['folder/song.txt', 'folder', 'song.zip'])
    expect(run('melody', path)).toMatchObject({ stdout: CHART_CSV, stderr: '' });
  expect(spawnSync(process.execPath, [CLI, 'melody', '-'], { ...options, input: CHART }).stdout).toBe(CHART_CSV);
});

test('--part takes a name or a number', () => {
  expect(run('melody', 'choir.xml')).toMatchObject({
    stdout: `${HEADER}0.000,2.000,76,Ah,E5\n`,
    stderr: expect.stringContaining('1 (Soprano), 2 (Alto)'),
  });
  for (const part of ['alto', '2'])
    expect(run('melody', 'choir.xml', '--part', part).stdout).toContain('1.000,2.000,60');
  expect(run('melody', 'choir.xml', '--part', 'Bass')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no part Bass. Choose from'),
  });
});

test('a recording gives its notes', () => {
  const rows = run('melody', 'sung.wav').stdout.trim().split('\n').slice(1);
  expect(rows.map((row) => row.split(',')[4])).toEqual(['A3', 'C4']);
  expect(run('melody', 'sung.wav', '--part', '1').stderr).toContain('--part is for a song file');
});

test('compare takes any song as its model', () => {
  for (const model of [['folder'], ['choir.xml', '--part', 'Alto']]) {
    expect(
      Number(
        run('compare', ...model, 'sung.wav')
          .stdout.split('\n')[1]
          .split(',')[1],
      ),
    ).toBeGreaterThan(0.9);
  }
});
