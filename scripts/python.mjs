// Python with its tools, at the versions that training/environment.yml pins, in `.cache/`.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const ENVIRONMENT = resolve(process.env.ETAPITCH_PYTHON_ENV ?? '.cache/python');
const PINS = 'training/environment.yml';

const succeeds = (program, args, stdio = 'ignore') => spawnSync(program, args, { stdio }).status === 0;

/** Without micromamba, the Python on the PATH will do if it has the tools. Undefined if it has not. */
export function findPython() {
  const own = resolve(ENVIRONMENT, process.platform === 'win32' ? 'python.exe' : 'bin/python');
  const stamp = resolve(ENVIRONMENT, 'installed-from.yml');
  const pins = readFileSync(PINS, 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === pins) return own;
  const verb = existsSync(own) ? 'install' : 'create';
  if (succeeds('micromamba', [verb, '--yes', '--quiet', '--prefix', ENVIRONMENT, '--file', PINS], 'inherit')) {
    writeFileSync(stamp, pins);
    return own;
  }
  return succeeds('python3', ['-c', 'import torch, numpy, ruff, mypy']) ? 'python3' : undefined;
}

export const NO_PYTHON =
  'No Python with PyTorch, NumPy, Ruff and mypy. Install micromamba, and they are fetched for you.';
