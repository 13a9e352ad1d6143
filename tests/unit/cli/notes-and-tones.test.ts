import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { trainToneModel } from '../../../src/contour/tones/training.ts';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { writeToneModel } from '../../../src/formats/tone-model.ts';
import { ramp } from '../../support/contours.ts';
import { MANDARIN, speak } from '../../support/syllables.ts';
import { temporaryFolder } from '../../support/tools.ts';

const cwd = temporaryFolder();
const run = (...args) => spawnSync(process.execPath, [resolve('dist/cli.js'), ...args], { cwd, encoding: 'utf8' });
const write = (name, content) => writeFileSync(join(cwd, name), content);
const column = (csv, name) => {
  const [header, ...rows] = csv.trim().split('\n');
  return rows.map((row) => row.split(',')[header.split(',').indexOf(name)]);
};

write('song.wav', encodeWav(speak([[0], [4.3]], { bottomHz: 220 })));
write('drill.wav', encodeWav(speak([MANDARIN[2], MANDARIN[4]])));
write('=quiet.wav', encodeWav(speak([])));
write('=one.wav', encodeWav(speak([MANDARIN[1]])));

describe('notes', () => {
  test('prints a row for each note', () => {
    const { stdout } = run('notes', 'song.wav');
    expect(stdout).toMatch(/^start,end,midi,/);
    expect(column(stdout, 'note')).toEqual(['A3', 'C#4']);
    expect(column(stdout, 'start').map(Number)).toEqual([expect.closeTo(0.6, 1), expect.closeTo(1.65, 1)]);
    expect(column(stdout, 'cents').map(Number)).toEqual([expect.closeTo(0, -1), expect.closeTo(30, -1)]);
  });

  test('measures from --a4, in every format', () => {
    expect(column(run('notes', 'song.wav', '--a4', '415.3').stdout, 'note')).toEqual(['A#3', 'D4']);
    expect(run('notes', 'song.wav', '--a4', '415.3', '--format', 'textgrid').stdout).toContain('text = "D4 +');
    expect(run('notes', 'song.wav', '--a4', '44')).toMatchObject({ status: 1, stderr: expect.stringContaining('380') });
  });
});

describe('tones', () => {
  test('prints a row for each syllable of each file', () => {
    const { stdout, status } = run('tones', 'drill.wav', '=quiet.wav', '=one.wav', '--language', 'mandarin');
    expect(stdout).toMatch(/^file,start,end,tone,confidence\n/);
    expect(column(stdout, 'file')).toEqual(['drill.wav', 'drill.wav', "'=one.wav"]);
    expect(column(stdout, 'tone')).toEqual(['2', '4', '1']);
    expect(status).toBe(0);
  });

  test('gives the coefficients in JSON', () => {
    const [rising, falling] = JSON.parse(run('tones', 'drill.wav', '--format', 'json').stdout).syllables;
    expect([rising.legendre[1], falling.legendre[1]]).toEqual([expect.closeTo(1.95, 0), expect.closeTo(-3.4, 0)]);
  });

  test.each(['utf8', 'utf16le'])('uses a saved model, in %s', (encoding) => {
    const examples = [
      { tone: 'ขึ้น', pitches: ramp(50, 56, 30) },
      { tone: 'down', pitches: ramp(56, 50, 30) },
    ];
    const tones = examples.map(({ tone }) => ({ label: tone }));
    const model = trainToneModel(examples, { name: 'Two', tones, features: 'shape' });
    write('two.json', Buffer.from(`\uFEFF${writeToneModel({ model, examples })}`, encoding));
    expect(column(run('tones', 'drill.wav', '--model', 'two.json').stdout, 'tone')).toEqual(['ขึ้น', 'down']);
  });

  test.each([
    [['--language', 'thai'], 'train a model'],
    [['--model', 'absent.json'], 'absent.json: There is no such file'],
    [['--model', 'song.wav'], 'song.wav: This is not an etapitch tone model'],
    [['--model', 'two.json', '--language', 'mandarin'], 'cannot be used with'],
  ])('refuses %j', (flags, reason) => {
    const refusal = { status: 1, stdout: '', stderr: expect.stringContaining(reason) };
    expect(run('tones', 'drill.wav', ...flags)).toMatchObject(refusal);
  });
});
