// What `npm start` and `npm test` share. It runs before anything is installed, so it imports only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.etapitch-lock';

/** Runs a command line with its output shown, and says whether it succeeded. */
export const run = (command, env = {}) =>
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;

export function runOrExit(command, remedy) {
  if (run(command)) return;
  console.error(`\n"${command}" failed. ${remedy}`);
  process.exit(1);
}

/** Installs the packages if they are missing, or the lock file has changed since they were installed. */
export function installPackages() {
  const digest = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest) return;
  // The project's own install script would build all of dist/, and no package here needs one.
  const flags = '--include=dev --no-save --no-audit --no-fund --ignore-scripts';
  runOrExit(`npm install ${flags}`, 'Check the connection to the npm registry, then try again.');
  writeFileSync(STAMP, digest);
}
