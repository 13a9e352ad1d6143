// The system's own Firefox, which Puppeteer can drive and Playwright cannot.
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findProgram } from '../../scripts/find-program.mjs';
import { renderOffline } from './support/offline.ts';
import { PROBE_REFUSED, writeProbe } from './support/own-code.ts';
import { startSoundServer } from './support/sound-server.ts';
import { hostStatically } from './support/static-host.ts';
import { VIEW_NAMES } from './support/views.ts';

const executablePath = findProgram('firefox-esr');

// Without a sound card or a sound server, Firefox never starts an AudioContext.
test.skip(!(executablePath && findProgram('pulseaudio')) && !process.env.CI, 'It needs firefox-esr and pulseaudio.');

let sound: Awaited<ReturnType<typeof startSoundServer>>;
test.beforeEach(async () => {
  sound = await startSoundServer(250);
});
test.afterEach(() => sound.stop());

test('Firefox tracks the microphone, changes method, pauses, stops, opens every view and renders offline', async ({
  baseURL,
}) => {
  test.setTimeout(240_000);
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    env: sound.env,
    extraPrefsFirefox: { 'media.navigator.permission.disabled': true },
    timeout: 120_000,
  });
  const library = await hostStatically('dist', { files: { 'index.html': '<!doctype html>' } });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    const press = (words) => page.locator(`::-p-xpath((//button|//label)[normalize-space()="${words}"])`).click();
    const text = (id) => expect.poll(() => page.$eval(`[data-testid="${id}"]`, (element) => element.textContent));

    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(baseURL);
    await page.evaluate(readFileSync('scripts/page-probe.js', 'utf8'));
    await press('Start microphone');
    await text('note').toBe('B3');
    await press('More tools');
    await press('η alone');
    await text('curve-eta').toMatch(/4\.0\d ms/);
    await press('Pause');
    await page.waitForFunction(() => probe.context.state === 'suspended');
    await page.evaluate(() => (probe.frames = []));
    await press('Resume');
    await page.waitForFunction(() => probe.frames.filter(({ f0 }) => Math.abs(f0 - 250) < 1).length > 50);
    await text('f0').toMatch(/^(249|250)\.\d$/);
    expect(await page.evaluate(() => [probe.usesSimd, probe.lostFrames])).toEqual([true, 0]);
    await press('Stop');
    await page.waitForFunction(() => probe.track.readyState === 'ended' && probe.openContexts === 0);

    for (const name of VIEW_NAMES) {
      await page.click(`nav a[href="#${name}"]`);
      const view = await page.waitForSelector(`main[data-view="${name}"][aria-busy="false"]`);
      expect(await view.evaluate((element) => element.textContent)).not.toContain('could not be shown');
    }

    await page.goto(library.url);
    await page.evaluate("import('./web.js').then((module) => { globalThis.etapitch = module; })");
    expect(await page.evaluate(renderOffline, 5)).toEqual({ count: 500, lastTime: 4.99, middleHz: 150 });
    expect(errors).toEqual([]);
  } finally {
    library.close();
    await browser.close();
  }
});

test('Firefox runs a student’s detector, without the network or storage', async () => {
  test.setTimeout(240_000);
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, env: sound.env, timeout: 120_000 });
  const host = await hostStatically('dist/app');
  try {
    const page = await browser.newPage();
    const text = (selector) =>
      expect.poll(() => page.evaluate((at) => document.querySelector(at)?.textContent ?? '', selector));
    await page.goto(`${host.url}#learn?panel=code`);
    await text('[data-testid="choice-own"]').toContain('142.9 Hz');
    await (await page.$('.learn-code input[type=file]')).uploadFile(
      writeProbe(test.info().outputPath('probe.js'), host.url),
    );
    await text('.learn-code-report').toContain(PROBE_REFUSED);
  } finally {
    host.close();
    await browser.close();
  }
});
