// Safari's engine, as Debian ships it: WebKitGTK's MiniBrowser under Xvfb, driven over plain WebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startSoundServer } from './sound-server.ts';

export const WEBKIT_PROGRAMS = ['WebKitWebDriver', 'Xvfb', 'pulseaudio'];
/** What WebKit's mock microphone hums. */
export const MOCK_HZ = 150;

const ARGS = ['--automation', '--enable-media-stream=true', '--enable-mock-capture-devices=true'];

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** The names of the running programs that inherited this home folder. */
function processesAt(home: string) {
  return readdirSync('/proc').flatMap((id) => {
    try {
      const isOurs = readFileSync(`/proc/${id}/environ`, 'utf8').split('\0').includes(`HOME=${home}`);
      return isOurs ? readFileSync(`/proc/${id}/comm`, 'utf8').trim() : [];
    } catch {
      // It is no process, or has ended, or is someone else's.
      return [];
    }
  });
}

/** It runs with LANG=C, so `navigator.language` is "C". */
export async function launchWebKit() {
  const home = mkdtempSync(join(tmpdir(), 'etapitch-webkit-'));
  const sound = await startSoundServer(250);
  const screen = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const display = `:${String(await once(screen.stdout, 'data')).trim()}`;
  const port = await freePort();
  // In a group of its own, so that a page that hangs can be ended with it.
  const driver = spawn('WebKitWebDriver', [`--port=${port}`], {
    env: {
      PATH: process.env.PATH,
      PULSE_SERVER: sound.env.PULSE_SERVER,
      HOME: home,
      DISPLAY: display,
      LANG: 'C',
      // Without an address, a desktop's libraries start a session bus and a portal, which outlive the browser.
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    },
    stdio: 'ignore',
    detached: true,
  });
  const close = async () => {
    const exited = once(driver, 'exit');
    process.kill(-driver.pid, 'SIGKILL');
    screen.kill();
    await Promise.all([exited, sound.stop()]);
    await expect.poll(() => processesAt(home), { message: 'programs that WebKit left running' }).toEqual([]);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };

  let base = `http://127.0.0.1:${port}`;
  async function send(path: string, body?: object) {
    const request = body ? { method: 'POST', body: JSON.stringify(body) } : {};
    const { value } = await (await fetch(base + path, { ...request, signal: AbortSignal.timeout(60_000) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error}. ${value.message}`);
    return value;
  }
  try {
    await expect(() => send('/status')).toPass();
    const alwaysMatch = { 'webkitgtk:browserOptions': { args: ARGS }, timeouts: { implicit: 30_000, script: 50_000 } };
    base += `/session/${(await send('/session', { capabilities: { alwaysMatch } })).sessionId}`;
    await send('/window/rect', { width: 1280, height: 900 });
  } catch (error) {
    await close();
    throw error;
  }

  const find = async (xpath: string) =>
    `/element/${Object.values(await send('/element', { using: 'xpath', value: xpath }))[0]}`;
  return {
    close,
    goto: (url: string) => send('/url', { url }),
    reload: () => send('/refresh', {}),
    evaluate: (act: unknown, ...args: unknown[]) =>
      send('/execute/sync', { script: `return (${act})(...arguments)`, args }),
    /** The button, link or label that begins with these words. */
    press: async (words: string) =>
      send(`${await find(`(//button|//a|//label)[starts-with(normalize-space(), "${words}")]`)}/click`, {}),
    chooseFile: async (label: string, path: string) =>
      send(`${await find(`//label[normalize-space()="${label}"]/input`)}/value`, { text: path }),
    screenshot: async () => Buffer.from(await send('/screenshot'), 'base64'),
  };
}
