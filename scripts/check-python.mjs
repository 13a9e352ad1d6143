// Lints, type-checks and tests the Python. Without the tools that is a failure in CI, and a notice elsewhere.
import { spawnSync } from 'node:child_process';
import { findPython, NO_PYTHON } from './python.mjs';

const FOLDERS = ['training', 'scripts/score'];
const CHECKS = [
  ['ruff', 'check', ...FOLDERS],
  ['ruff', 'format', '--check', ...FOLDERS],
  ['mypy', ...FOLDERS],
  ['unittest', 'discover', '--start-directory', 'training'],
];

const python = findPython();
if (python) {
  const failed = CHECKS.filter((check) => spawnSync(python, ['-B', '-m', ...check], { stdio: 'inherit' }).status !== 0);
  process.exitCode = failed.length > 0 ? 1 : 0;
} else {
  console.log(`Not checked. ${NO_PYTHON}`);
  process.exitCode = process.env.CI ? 1 : 0;
}
