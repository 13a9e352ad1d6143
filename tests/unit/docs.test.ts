// The docs' examples in JavaScript run in tests/browser/package.spec.ts.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readResults, TABLES_PAGE, withTables } from '../../scripts/score/results.ts';
import { encodeWav } from '../../src/formats/audio/wav.ts';
import { synthesiseVoice } from '../../src/synthesis/voice.ts';
import { codeBlocks } from '../support/docs.ts';

const PAGES = [
  'README.md',
  'training/README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const commandsOf = (page) =>
  codeBlocks(page, 'sh').flatMap((block) => block.split('\n').filter((line) => /\betapitch /.test(line)));

/** A folder with the files that the examples name. */
function exampleFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'etapitch-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const pitch = (time) => (time > 0.1 && time < 0.7 ? 220 : 0);
  const wav = encodeWav({
    sampleRate: 16000,
    samples: synthesiseVoice({ sampleRate: 16000, seconds: 1, pitch }).samples,
  });
  const csv = `time,f0\n${Array.from({ length: 100 }, (_, frame) => `${frame / 100},${pitch(frame / 100)}\n`).join('')}`;
  mkdirSync(join(folder, 'recordings'));
  for (const name of ['voice.wav', 'song.wav', 'recordings/one.wav']) writeFileSync(join(folder, name), wav);
  for (const name of ['reference.csv', 'estimate.csv', 'recordings/one.csv']) writeFileSync(join(folder, name), csv);
  return folder;
}

it.each(PAGES.filter((page) => commandsOf(page).length > 0))('the commands in %s run', (page) => {
  const cwd = exampleFolder();
  for (const command of commandsOf(page)) {
    const printed = execSync(command.replace('etapitch ', `node "${resolve('dist/cli.js')}" `), { cwd, stdio: 'pipe' });
    const target = /(?:>|--out-dir) (\S+)/.exec(command)?.[1];
    const read = (path) => (path.endsWith('/') ? readdirSync(path) : readFileSync(path));
    expect((target ? read(join(cwd, target)) : printed).length, command).toBeGreaterThan(0);
  }
});

it('the tables of accuracy, and the README’s figures, are those of the results file, which is of today’s weights', () => {
  const [page, results] = [readFileSync(TABLES_PAGE, 'utf8'), readResults()];
  expect(page.match(/<!-- npm run score/g)).toHaveLength(Object.keys(results.sets).length);
  expect(page).toBe(withTables(page, results));
  for (const [name, { f1 }] of Object.entries(results.sets.field))
    if (!name.includes('--smooth')) expect(readFileSync('README.md', 'utf8'), name).toContain(f1.toFixed(3));
  const weights = readFileSync('src/methods/wacf-net/weights/live.weights.json');
  expect(results.weightsSha256).toBe(createHash('sha256').update(weights).digest('hex'));
});

it.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-');
  const broken = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(target)) return true;
      return (
        anchor &&
        ![...readFileSync(target, 'utf8').matchAll(/^#+ (.*)$/gm)].some(([, heading]) => anchorOf(heading) === anchor)
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
