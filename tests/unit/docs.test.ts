// The docs' examples in JavaScript run in tests/browser/package.spec.ts.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { encodeWav } from '../../src/formats/audio/wav.ts';
import { synthesiseVoice } from '../../src/synthesis/voice.ts';
import { codeBlocks } from '../support/docs.ts';

const PAGES = [
  'README.md',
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
