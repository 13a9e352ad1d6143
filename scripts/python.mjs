// Python with its tools: the one on the PATH if it has them, and else one from conda-forge, in `.cache/`.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const ENVIRONMENT = resolve(process.env.ETAPITCH_PYTHON_ENV ?? '.cache/python');
const PACKAGES = ['python=3.12', 'pytorch-cpu=2', 'numpy', 'ruff', 'mypy'];

const succeeds = (program, args, stdio = 'ignore') => spawnSync(program, args, { stdio }).status === 0;

/** A Python that has PyTorch, Ruff and mypy. Undefined if there is none, and no micromamba to install one. */
export function findPython() {
  const own = resolve(ENVIRONMENT, process.platform === 'win32' ? 'python.exe' : 'bin/python');
  if (existsSync(own)) return own;
  if (succeeds('python3', ['-c', 'import torch, numpy, ruff, mypy'])) return 'python3';
  const create = ['create', '--yes', '--quiet', '--prefix', ENVIRONMENT, '--override-channels', '-c', 'conda-forge'];
  return succeeds('micromamba', [...create, ...PACKAGES], 'inherit') ? own : undefined;
}

export const NO_PYTHON =
  'No Python with PyTorch, NumPy, Ruff and mypy. Install micromamba, and they are fetched for you.';
