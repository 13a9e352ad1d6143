// Each case is a machine of its own: a PATH that holds only a shell and imitations, which log how they were called.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../support/tools.ts';

const root = temporaryFolder();
const [WORKS, FAILS] = ['exit 0', 'exit 1'];
const installsAt = (path) => `/bin/mkdir -p "${path}" && /bin/rmdir "${path}" && /bin/ln -s /bin/true "${path}"`;
const APT = `[ "$1" = update ] || { ${installsAt('$PATH/chromium')}; }`;

function getBrowserWith(programs, { uid = 1000 } = {}) {
  const bin = mkdtempSync(join(root, 'bin-'));
  symlinkSync('/bin/sh', join(bin, 'sh'));
  writeFileSync(join(bin, 'log'), '');
  for (const [name, body] of Object.entries({ npx: FAILS, ...programs })) {
    writeFileSync(join(bin, name), `#!/bin/sh\necho "${name} $1" >> "$PATH/log"\n${body}\n`, { mode: 0o755 });
  }
  const script = `
    process.getuid = () => ${uid};
    if (${'npx' in programs}) process.env.DOWNLOAD = (await import('@playwright/test')).chromium.executablePath();
    console.log(JSON.stringify(await (await import('./scripts/get-browser.mjs')).getBrowser()));`;
  const env = { PATH: bin, HOME: bin, PLAYWRIGHT_BROWSERS_PATH: join(bin, 'downloads') };
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { env, encoding: 'utf8' });
  const result = JSON.parse(printed.trim().split('\n').at(-1).replace(`${bin}/`, ''));
  return { ...result, calls: readFileSync(join(bin, 'log'), 'utf8').split('\n').filter(Boolean) };
}

describe.skipIf(process.platform !== 'linux')('the browser for the tests', () => {
  it('is an installed one that works, with nothing downloaded', () => {
    expect(getBrowserWith({ 'chromium-browser': FAILS, 'microsoft-edge': WORKS })).toEqual({
      path: 'microsoft-edge',
      calls: ['chromium-browser --version', 'microsoft-edge --version'],
    });
  });

  it('is else Playwright’s download', () => {
    expect(getBrowserWith({ npx: installsAt('$DOWNLOAD'), 'apt-get': APT }, { uid: 0 })).toEqual({
      path: expect.stringMatching(/^downloads\//),
      calls: ['npx playwright'],
    });
  });

  it('is else the system’s package, as root or where sudo needs no password', () => {
    expect(getBrowserWith({ 'apt-get': APT }, { uid: 0 })).toEqual({
      path: 'chromium',
      calls: ['npx playwright', 'apt-get update', 'apt-get install'],
    });
    expect(getBrowserWith({ 'apt-get': APT, sudo: 'shift; "$@"', true: WORKS }).path).toBe('chromium');
  });

  it('is else the one command to run', () => {
    expect(getBrowserWith({ dnf: WORKS, sudo: FAILS })).toEqual({
      remedy: "sudo sh -c 'dnf install -y chromium'",
      calls: ['npx playwright', 'sudo -n'],
    });
  });
});
