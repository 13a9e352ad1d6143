import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { hashOfCode, manifestOf } from '../../../training/provenance.ts';

const folder = mkdtempSync(join(tmpdir(), 'etapitch-'));
const write = (name, text) => writeFileSync(join(folder, name), text);
afterAll(() => rmSync(folder, { recursive: true }));

it('a run’s key changes with any code that it imports, however deep, but not with the weights', () => {
  write('a.ts', "import { b } from './b.ts';\nimport w from './live.weights.json' with { type: 'json' };");
  write('b.ts', "export { c } from './c.ts';");
  write('c.ts', "import type { A } from './a.ts'; // 1");
  const key = () => hashOfCode([join(folder, 'a.ts')]);
  const first = key();
  write('live.weights.json', '{}');
  expect(key()).toBe(first);
  write('c.ts', "import type { A } from './a.ts'; // 2");
  expect(key()).not.toBe(first);
});

it('the manifest lists what training reads, and no scoring recording', () => {
  for (const name of ['train', 'speech']) {
    mkdirSync(join(folder, name));
    write(`${name}/a.wav`, 'abc');
  }
  expect(manifestOf(folder)).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  train/a.wav\n');
});
