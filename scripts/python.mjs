// Python environments of the project's own, in `.cache/`, with the packages that a requirements file pins.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** It is 3.14 until onnxruntime, which SwiftF0 needs, has a build for 3.15. */
const VERSION = readFileSync('.python-version', 'utf8').trim();
const IS_RECENT = `import sys; sys.exit(sys.version_info < (${VERSION.replace('.', ', ')}))`;

const succeeds = (program, args, stdio = 'ignore') => spawnSync(program, args, { stdio }).status === 0;

/** The environment's Python, which is set up first if its pins have changed. Undefined if that fails. */
export function pythonWith(requirements, folder) {
  const own = resolve(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const stamp = resolve(folder, 'installed-from.txt');
  const pins = `${VERSION}\n${readFileSync(requirements, 'utf8')}`;
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === pins) return own;
  const base = [`python${VERSION}`, 'python3', 'python'].find((name) => succeeds(name, ['-c', IS_RECENT]));
  if (!base) return undefined;
  console.log(`Installing ${requirements} into ${folder}.`);
  const isInstalled =
    succeeds(base, ['-m', 'venv', '--clear', folder], 'inherit') &&
    succeeds(own, ['-m', 'pip', 'install', '--quiet', '--requirement', requirements], 'inherit');
  if (!isInstalled) return undefined;
  writeFileSync(stamp, pins);
  return own;
}

/** The one for training, and for checking the Python. */
export const findPython = () => pythonWith('training/requirements.txt', '.cache/python');

export const NO_PYTHON = `Python's packages could not be installed. Put Python ${VERSION} on the PATH, and check the connection to PyPI.`;
