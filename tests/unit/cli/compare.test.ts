import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { midiToHz } from '../../../src/dsp/units.ts';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { singLine } from '../../../src/synthesis/singer.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { framesCsv, framesOf, held } from '../../support/contours.ts';
import { beats, midiFile } from '../../support/midi.ts';
import { temporaryFolder } from '../../support/tools.ts';

const cwd = temporaryFolder();
const run = (...args) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), 'compare', ...args], { cwd, encoding: 'utf8' });
const write = (name, content) => writeFileSync(join(cwd, name), content);
const table = (csv) => {
  const [header, ...rows] = csv
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  return rows.map((row) =>
    Object.fromEntries(row.map((cell, i) => [header[i], Number.isNaN(Number(cell)) ? cell : Number(cell)])),
  );
};

const SCALE = [60, 62, 64, 65, 67, 69, 71, 72];
const notes = SCALE.with(3, 64.3).map((midi, i) => ({ start: i / 2, end: (i + 1) / 2, midi }));
const line = singLine(notes, { key: -5, unevenness: 0.3, gapSeconds: 0.05 });
const pitch = (time) => (line[Math.floor(100 * time)] ? midiToHz(line[Math.floor(100 * time)]) : 0);
write('scale.mid', midiFile([beats(SCALE)]));
write('two.mid', midiFile([beats(SCALE), beats(held(40, 8), 1)]));
write(
  'sung.wav',
  encodeWav({ sampleRate: 16000, ...synthesiseVoice({ sampleRate: 16000, seconds: line.length / 100, pitch }) }),
);
write('sung.csv', framesCsv(framesOf(line).filter((_, i) => i % 3 === 0)));
write('=silent.csv', framesCsv(framesOf(held(0, 100))));

test('a row for each attempt, past a bad one', () => {
  const { stdout, stderr, status } = run('scale.mid', 'sung.wav', 'absent.wav', 'sung.csv', '=silent.csv', '--mark');
  const good = {
    score: expect.closeTo(1, 0.5),
    coverage: 1,
    key_semitones: expect.closeTo(-5, 1),
    mark: expect.closeTo(7 / 8, 0.8),
  };
  expect(stdout).toMatch(/^file,score,/);
  expect(table(stdout)).toMatchObject([{ file: 'sung.wav', ...good }, good, { file: "'=silent.csv", score: 0 }]);
  expect([status, stderr]).toEqual([1, 'etapitch: absent.wav: There is no such file or folder.\n']);
});

test('--notes gives each error in the singer’s key', () => {
  const { stdout } = run('scale.mid', 'sung.wav', '--notes');
  expect(stdout).toMatch(/^start,end,midi,cents,/);
  expect(table(stdout)).toMatchObject(
    SCALE.map((midi, i) => ({
      start: i / 2,
      midi,
      cents: expect.closeTo(i === 3 ? -70 : 0, -1.4),
      verdict: i === 3 ? 'flat' : 'right',
    })),
  );
});

test('a model is audio, a contour or a chosen track', () => {
  const score = (...args) => table(run(...args).stdout)[0].score;
  expect(
    Math.min(score('sung.wav', 'sung.csv'), score('sung.csv', 'sung.wav'), score('two.mid', 'sung.csv')),
  ).toBeGreaterThan(0.85);
  expect(
    Math.max(score('two.mid', 'sung.csv', '--track', '2'), score('scale.mid', 'sung.csv', '--same-key')),
  ).toBeLessThan(0.3);
});

test.each([
  [['=silent.csv', 'sung.csv'], 'no pitch in this model'],
  [['sung.csv', 'scale.mid'], 'Give the MIDI file first'],
  [['two.mid', 'sung.csv', '--track', '3'], 'Choose from 1 (Track 1), 2 (Track 2)'],
])('refuses %j', (args, reason) => {
  expect(run(...args)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(reason) });
});
