import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const onPath = (name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));

/** The first of these programs on the PATH, or undefined. */
export const findProgram = (...names) => names.flatMap(onPath).find(existsSync);

/** Ubuntu's chromium-browser may be a stub, and a download may lack its libraries. On Windows, asking opens a window. */
export const isWorkingBrowser = (path) =>
  existsSync(path) &&
  (process.platform === 'win32' || spawnSync(path, ['--version'], { timeout: 60_000 }).status === 0);

function browserPaths() {
  if (process.platform === 'win32') {
    const programs = [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ];
    const folders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
    return programs.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  const commands = [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'microsoft-edge',
    'microsoft-edge-stable',
  ];
  const macApps = ['Google Chrome', 'Chromium', 'Microsoft Edge'].flatMap((name) =>
    ['/', homedir()].map((root) => join(root, `Applications/${name}.app/Contents/MacOS/${name}`)),
  );
  return [...commands.flatMap(onPath), ...macApps];
}

/** An installed Chrome, Chromium or Edge. Undefined leaves Playwright to use the Chromium that it downloaded. */
export const findChromium = () => process.env.ETAPITCH_CHROMIUM || browserPaths().find(isWorkingBrowser);
