import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { temporaryFolder } from './tools.ts';

export const CLI = resolve('dist/cli.js');

/** The built command line, in a folder of its own. */
export function commandLine() {
  const cwd = temporaryFolder();
  const options = { cwd, encoding: 'utf8' } as const;
  return {
    options,
    run: (...args: string[]) => spawnSync(process.execPath, [CLI, ...args], options),
    read: (path: string) => readFileSync(join(cwd, path), 'utf8'),
    list: (path: string) => readdirSync(join(cwd, path), { recursive: true }).sort(),
    write(path: string, content: string | Uint8Array) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), content);
      return path;
    },
  };
}
