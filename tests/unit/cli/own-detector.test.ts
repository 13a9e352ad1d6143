import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { codeBlocks } from '../../support/docs.ts';
import { temporaryFolder } from '../../support/tools.ts';

const cwd = temporaryFolder();
const run = (...args) => spawnSync(process.execPath, [resolve('dist/cli.js'), ...args], { cwd, encoding: 'utf8' });
const write = (name, content) => writeFileSync(join(cwd, name), content);

// Eight whole periods in a frame.
const samples = Float32Array.from({ length: 8000 }, (_, n) => 0.5 * Math.sin((2 * Math.PI * 312.5 * n) / 16000));
for (const name of ['a.wav', 'b.wav']) write(name, encodeWav({ sampleRate: 16000, samples }));
write('package.json', '{ "type": "commonjs" }');
write('my detector.js', codeBlocks('docs/methods.md', 'js')[0]);

test('the docs’ detector runs on several files, whatever the folder’s package.json says', () => {
  const { stdout, stderr } = run('track', 'a.wav', 'b.wav', '--jobs', '2', '--method', 'my detector.js');
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^a\.wav,0\.250?,312\.5/m);
  expect(stdout).toMatch(/^b\.wav,0\.250?,312\.5/m);
});

test('every command that takes a method takes a path', () => {
  write('pitch.mjs', 'export const hz = 440;');
  write('a4.mjs', "import { hz } from './pitch.mjs';\nexport default () => (console.log('noise'), hz);");
  const json = run('track', 'a.wav', '-m', 'a4.mjs', '--format', 'json', '--smooth');
  expect(JSON.parse(json.stdout).options.method).toBe('own');
  expect(json.stderr).toContain('noise');
  expect(run('notes', 'a.wav', '-m', './a4.mjs').stdout).toContain(',A4,');
  expect(run('measure', 'a.wav', '-m', join(cwd, 'a4.mjs')).stdout).toContain(',440');
  expect(run('compare', 'a.wav', 'b.wav', '-m', 'a4.mjs').status).toBe(0);
  expect(run('marks', 'a.wav', '-m', 'a4.mjs').stderr).toContain('Your detector makes no pitch marks');
});

test.each([
  ['export default function detect() {\n  return lag;\n}', 'at 0.00 s: bad.mjs, line 2: lag is not defined'],
  ["import 'node:os';\nexport default () =>\n  lag;", 'bad.mjs, line 3: lag is not defined'],
  ['export default function detect() {\n\n  return 1 +;\n}', 'bad.mjs, line 3: Unexpected token'],
  ['export function detect() {}', 'bad.mjs exports no detector'],
  ['export default function detect() {}', 'detect returned nothing'],
])('a faulty module is named with its line: %#', (source, message) => {
  write('bad.mjs', source);
  expect(run('track', 'a.wav', '-m', 'bad.mjs')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a missing module is named', () => {
  expect(run('track', 'a.wav', '-m', 'gone.js').stderr).toBe('etapitch: gone.js: There is no such file or folder.\n');
});
