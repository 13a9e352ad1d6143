// Checks the GitHub workflows with actionlint. Without it that is a failure in CI, and a notice elsewhere.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findProgram } from './find-program.mjs';

const FOLDER = '.github/workflows';
const ENVIRONMENT = resolve('.cache/actionlint');

function findActionlint() {
  const own = join(ENVIRONMENT, 'bin', 'actionlint');
  const flags = ['--yes', '--quiet', '--prefix', ENVIRONMENT, '--override-channels', '--channel', 'conda-forge'];
  if (!existsSync(own)) spawnSync('micromamba', ['create', ...flags, 'actionlint=1.7'], { stdio: 'inherit' });
  return existsSync(own) ? own : undefined;
}

const actionlint = findProgram('actionlint') ?? findActionlint();
if (actionlint) {
  const files = readdirSync(FOLDER).map((file) => join(FOLDER, file));
  process.exitCode = spawnSync(actionlint, files, { stdio: 'inherit' }).status ?? 1;
} else {
  console.log('Not checked. Install actionlint, or micromamba, which fetches it for you.');
  process.exitCode = process.env.CI ? 1 : 0;
}
