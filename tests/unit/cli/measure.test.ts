import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { CORPUS } from '../../../scripts/corpus.ts';
import { centsBetween } from '../../../src/dsp/units.ts';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { describeWithCorpus } from '../../support/corpus.ts';
import { describeWithTool, temporaryFolder } from '../../support/tools.ts';

const cwd = temporaryFolder();
const run = (...args) => spawnSync('node', [resolve('dist/cli.js'), ...args], { cwd, encoding: 'utf8' });
const write = (name, content) => writeFileSync(join(cwd, name), content);

function rowsOf(csv) {
  const [names, ...rows] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) =>
    Object.fromEntries(names.map((name, i) => [name, i < 2 || !cells[i] ? cells[i] : +cells[i]])),
  );
}

/** Silence, then an octave's glide in one second. */
const pitch = (time) => (time < 0.5 ? 0 : 150 * 2 ** (time - 0.5));
const wav = encodeWav({
  sampleRate: 16000,
  samples: synthesiseTone({ sampleRate: 16000, seconds: 1.5, pitch, harmonics: [1, 0.5, 0.3] }),
});
const GRID = `"ooTextFile" "TextGrid" 0 1.5 <exists> 2 "TextTier" "tones" 0 1.5 0
"IntervalTier" "words" 0 1.5 3 0 0.4 "=1+1" 0.4 0.75 "" 0.75 1.25 "rise"`;

mkdirSync(join(cwd, 'talk'));
for (const name of ['a', 'b', 'c']) write(`talk/${name}.wav`, wav);
for (const name of ['a', 'c']) write(`talk/${name}.TextGrid`, GRID);

test('a row for each label beside each file, going on past one without any', () => {
  const { stdout, stderr, status } = run('measure', 'talk', '--tier', 'words', '--points', '2');
  const rows = rowsOf(stdout);
  expect(rows.map(({ file, label }) => `${file} ${label}`)).toEqual([
    "talk/a.wav '=1+1",
    'talk/a.wav rise',
    "talk/c.wav '=1+1",
    'talk/c.wav rise',
  ]);
  expect(rows[0]).toMatchObject({ voiced_share: 0, median_hz: '', p2_hz: '' });
  const near = (time) => expect.closeTo(pitch(time), -0.5);
  expect(rows[1]).toMatchObject({
    ...{ start: 0.75, end: 1.25, duration: 0.5, voiced_share: 1 },
    ...{ median_hz: near(0.995), min_hz: near(0.75), max_hz: near(1.24), p1_hz: near(0.875), p2_hz: near(1.125) },
    spread_semitones: expect.closeTo(6 / Math.sqrt(12), 1),
    slope_semitones_per_s: expect.closeTo(12, 0),
  });
  expect([stderr, status]).toEqual([expect.stringMatching(/^etapitch: talk.b.wav: There is no b.TextGrid.*\n$/), 1]);
});

test('a row for a whole file, or from a contour with Audacity’s labels', () => {
  expect(rowsOf(run('measure', 'talk/b.wav').stdout)).toMatchObject([
    { label: '', end: 1.5, voiced_share: expect.closeTo(0.67, 1) },
  ]);
  write('contour.csv', '0,100\n0.01,100\n0.02,300\n');
  write('labels.txt', '0\t0.02\tlow\n');
  expect(rowsOf(run('measure', 'contour.csv', '--textgrid', 'labels.txt').stdout)).toMatchObject([
    { label: 'low', max_hz: 100 },
  ]);
});

test('--intensity adds its columns after all others, and a contour leaves them empty', () => {
  const samples = Float32Array.from(
    { length: 16000 },
    (_, n) => (n < 8000 ? 0.5 : 0.05) * Math.sin((Math.PI * n) / 40),
  );
  write('step.wav', encodeWav({ samples, sampleRate: 16000 }));
  write('step.txt', '0.1\t0.4\tloud\n0.1\t0.9\tboth\n2\t3\tbeyond\n');
  const measure = (file, ...flags) => run('measure', file, '--textgrid', 'step.txt', '--points', '2', ...flags);
  const { stdout } = measure('step.wav', '--intensity');
  expect(stdout.replace(/(,[^,\n]*){5}$/gm, '')).toBe(measure('step.wav').stdout);
  const byLabel = Object.fromEntries(rowsOf(stdout).map((row) => [row.label, row]));
  expect(byLabel).toMatchObject({
    loud: { mean_db: -9.03, min_db: -9.03, max_db: -9.03 },
    both: { mean_db: expect.closeTo(-12, 0), min_db: expect.closeTo(-29.03, 1), p1_db: -9.03, p2_db: -29.03 },
    beyond: { mean_db: '', p1_db: '' },
  });

  const contour = run('track', 'step.wav', '--intensity').stdout;
  expect(contour.replace(/,[^,\n]*$/gm, '')).toBe(run('track', 'step.wav').stdout);
  expect(rowsOf(contour)[70].intensity_db).toBe(-29.03);
  write('step.csv', contour);
  const again = measure('step.csv', '--intensity');
  expect(rowsOf(again.stdout)[0]).toMatchObject({ median_hz: expect.closeTo(200, 0), mean_db: '' });
  expect(again.stderr).toContain('A contour has no sound');
});

test('a wrong tier is refused with the right ones', () => {
  for (const tier of ['phones', 'tones'])
    expect(run('measure', 'talk', '--textgrid', 'talk/a.TextGrid', '--tier', tier)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('Choose from "words".'),
    });
});

// Other systems refuse to make such a name.
test.runIf(process.platform === 'linux')('a file whose name is not UTF-8 is read, with its TextGrid', () => {
  const path = (name) => Buffer.concat([Buffer.from(cwd), Buffer.from(`/old/${name}`, 'latin1')]);
  mkdirSync(path('née'), { recursive: true });
  writeFileSync(path('née/café.wav'), wav);
  writeFileSync(path('née/café.TextGrid'), GRID);
  expect(rowsOf(run('measure', 'old', '--tier', '2').stdout)[1]).toMatchObject({
    file: 'old/née/café.wav',
    label: 'rise',
  });
  expect(run('track', 'old', '-o', 'out').status).toBe(0);
  expect(readdirSync(join(cwd, 'out/née'))).toEqual(['café.csv']);
});

describeWithTool('praat')('with Praat', () =>
  describeWithCorpus('on real speech', () => {
    test.each([
      ['mary.wav', 'mary.TextGrid', /^[əiœ]$/],
      ['bobby.wav', 'bobby_phones_elan.TextGrid', /^(AA|IY|IH|EH)\d/],
    ])('the medians of the vowels in %s are within 50 cents of Praat’s', (sound, grid, vowel) => {
      const [soundPath, gridPath] = [sound, grid].map((name) => join(CORPUS, 'praat', name));
      const vowels = rowsOf(run('measure', soundPath, '--textgrid', gridPath).stdout).filter(({ label }) =>
        vowel.test(label),
      );
      const queries = vowels.map(
        ({ start, end }) => `hz = Get quantile: ${start}, ${end}, 0.5, "Hertz"\nappendInfoLine: hz`,
      );
      write('medians.praat', [`Read from file: "${soundPath}"`, 'To Pitch: 0.01, 60, 400', ...queries].join('\n'));
      const medians = execFileSync('praat', ['--run', 'medians.praat'], { cwd, encoding: 'utf8' }).trim().split('\n');
      expect(vowels.length).toBeGreaterThanOrEqual(3);
      vowels.forEach(({ median_hz, label }, i) => {
        expect(Math.abs(centsBetween(median_hz, Number(medians[i]))), label).toBeLessThan(50);
      });
    });
  }),
);
