// npm runs this after installing in the checkout, before packing, and when installing from a git URL.
import { spawnSync } from 'node:child_process';
import { relative } from 'node:path';

// The build's messages go to standard error, because `npm pack --json` owns standard output.
const { status } = spawnSync('npm run --silent build', { shell: true, stdio: ['ignore', 2, 2] });

// A package without dist/ is useless, but a checkout whose build is broken still needs its tools installed.
const { INIT_CWD = '.', npm_command } = process.env;
const isCheckoutInstall = ['install', 'ci'].includes(npm_command) && !relative('.', INIT_CWD).startsWith('..');
if (status !== 0) {
  if (isCheckoutInstall) console.warn('etapitch was not built. Run `npm run build` to see why.');
  else process.exitCode = 1;
}
