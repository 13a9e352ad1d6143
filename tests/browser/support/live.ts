import type { Page } from '@playwright/test';
import { expect, openView, startMicrophone } from './test.ts';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

export const problem = (page: Page) => page.getByTestId('problem');

/** Opens a view with `probe` (scripts/page-probe.js) watching it. */
export async function openProbed(page: Page, hash = '') {
  await page.addInitScript({ path: 'scripts/page-probe.js' });
  await openView(page, hash);
}

export async function startProbed(page: Page) {
  await openProbed(page);
  await startMicrophone(page);
  await expectReading(page, 220);
}

/** Within half a hertz. */
export async function expectReading(page: Page, hz: number) {
  await expect.poll(async () => Number(await page.getByTestId('f0').textContent())).toBeCloseTo(hz, 0);
}

export async function waitForFrames(page: Page, count: number) {
  const start = await page.evaluate(() => probe.frameCount);
  await page.waitForFunction((end) => probe.frameCount >= end, start + count, { polling: 50 });
}

/** Unlike the readout, which may be left over from before, this needs the pitch in frames that arrive from now on. */
export async function expectFreshPitch(page: Page, hz: number) {
  await page.evaluate(() => (probe.frames = []));
  await page.waitForFunction((hz) => probe.frames.filter(({ f0 }) => Math.abs(f0 - hz) < 1).length > 20, hz, {
    polling: 50,
  });
}

/** Headless browsers show every tab, so this stands in for the browser hiding one: no animation frames either. */
export function setHidden(page: Page, hidden: boolean) {
  return page.evaluate((hidden) => {
    globalThis.shown ??= { request: requestAnimationFrame, waiting: [] };
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    globalThis.requestAnimationFrame = hidden ? (callback) => -shown.waiting.push(callback) : shown.request;
    if (!hidden) for (const callback of shown.waiting.splice(0)) requestAnimationFrame(callback);
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);
}
