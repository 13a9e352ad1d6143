// Whatever goes wrong as the page starts, it is never blank.
import { expect, test } from '@playwright/test';
import { launchChromium } from './support/browser.ts';

test('a start that fails says why, and an invalid language does not make it fail', async () => {
  const browser = await launchChromium();
  const open = async (prepare) => {
    const page = await browser.newPage();
    await prepare(page);
    await page.goto('./');
    return page;
  };
  const unreachable = await open((page) => page.route('**/assets/*.js', (route) => route.abort()));
  await expect(unreachable.getByRole('alert')).toContainText('a part of it did not load');
  const tooOld = await open((page) => page.addInitScript('delete globalThis.BroadcastChannel'));
  await expect(tooOld.getByRole('alert')).toContainText(/could not start.*BroadcastChannel/);
  const noScripts = await open((page) => page.route('**/*.js', (route) => route.abort()));
  await expect(noScripts.getByText('If this stays')).toHaveCSS('opacity', '1');

  const inC = await open((page) =>
    page.addInitScript("Object.defineProperty(Navigator.prototype, 'language', { get: () => 'C' })"),
  );
  await expect(inC.getByRole('button', { name: 'Start microphone' })).toBeVisible();
  await expect(inC.locator('#starting')).toHaveCount(0);
  await browser.close();
});
