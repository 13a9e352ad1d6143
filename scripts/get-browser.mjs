// Gets the browser tests a browser: an installed one, else Playwright's download, else the system's own package.
import { spawnSync } from 'node:child_process';
import { findChromium, findProgram, isWorkingBrowser } from './find-program.mjs';
import { run } from './prepare.mjs';

/** By package manager. Each needs root. */
const SYSTEM_INSTALLS = {
  'apt-get': 'apt-get update; DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium',
  dnf: 'dnf install -y chromium',
  pacman: 'pacman -S --noconfirm chromium',
  zypper: 'zypper --non-interactive install chromium',
  apk: 'apk add chromium',
};
const OTHER_INSTALLS = { darwin: 'brew install --cask google-chrome', win32: 'winget install Google.Chrome' };
const DOWNLOAD = 'npx playwright install chromium --no-shell';

async function findDownload() {
  const path = (await import('@playwright/test')).chromium.executablePath();
  return isWorkingBrowser(path) ? path : undefined;
}

/** Resolves to `{ path }`, or to `{ remedy }`: the one command that would install a browser. */
export async function getBrowser() {
  let path = findChromium() ?? (await findDownload());
  if (path) return { path };
  console.log('\n== No Chrome, Chromium or Edge was found. Trying Playwright’s download');
  path = run(DOWNLOAD) ? await findDownload() : undefined;
  if (path) return { path };

  const manager = process.platform === 'linux' && Object.keys(SYSTEM_INSTALLS).find((name) => findProgram(name));
  if (!manager) return { remedy: OTHER_INSTALLS[process.platform] ?? DOWNLOAD };
  const install = `sh -c '${SYSTEM_INSTALLS[manager]}'`;
  const isRoot = process.getuid?.() === 0;
  // Never asks for a password.
  if (isRoot || spawnSync('sudo', ['-n', 'true']).status === 0) {
    console.log(`\n== The download did not work. Installing the system’s Chromium with ${manager}`);
    run(isRoot ? install : `sudo -n ${install}`);
    path = findChromium();
  }
  return path ? { path } : { remedy: isRoot ? install : `sudo ${install}` };
}
