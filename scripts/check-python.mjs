// Lints, type-checks and tests the training's Python. Without the tools that is a failure in CI, and a notice elsewhere.
import { spawnSync } from 'node:child_process';
import { findPython, NO_PYTHON } from './python.mjs';

const FOLDER = 'scripts/train';
const CHECKS = [
  ['ruff', 'check', FOLDER],
  ['ruff', 'format', '--check', FOLDER],
  ['mypy', FOLDER],
  ['unittest', 'discover', '--start-directory', FOLDER],
];

const python = findPython();
if (python) {
  const failed = CHECKS.filter((check) => spawnSync(python, ['-B', '-m', ...check], { stdio: 'inherit' }).status !== 0);
  process.exitCode = failed.length > 0 ? 1 : 0;
} else {
  console.log(`Not checked. ${NO_PYTHON}`);
  process.exitCode = process.env.CI ? 1 : 0;
}
