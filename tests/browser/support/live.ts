import type { Page } from '@playwright/test';
import { expect, expectNoSidewaysScroll, openView, startMicrophone } from './test.ts';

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

export const PHONE_SIZES = [
  { width: 390, height: 700 },
  { width: 780, height: 360 },
];

/** With no scrolling, the contour is the first plot and fills at least 45% of the height, and no button overflows. */
export async function expectContourFits(page: Page) {
  await expect(async () => {
    const { share, plotsAbove, overflowing } = await page.locator('.lead-plot .plot').evaluate((contour) => {
      const topOf = (element) => element.getBoundingClientRect().top + scrollY;
      const bottom = Math.min(innerHeight, topOf(contour) + contour.clientHeight);
      const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
      return {
        share: (bottom - topOf(contour)) / innerHeight,
        plotsAbove: shown('.plot').filter((plot) => topOf(plot) < topOf(contour)).length,
        overflowing: shown('main button')
          .filter((each) => each.scrollWidth > each.clientWidth)
          .map((each) => each.textContent),
      };
    });
    expect(share).toBeGreaterThanOrEqual(0.45);
    expect({ plotsAbove, overflowing }).toEqual({ plotsAbove: 0, overflowing: [] });
  }).toPass();
  await expectNoSidewaysScroll(page);
}
