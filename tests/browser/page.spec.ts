import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { button, expectReading, openProbed, setHidden, startProbed, waitForFrames } from './support/live.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, openView, startMicrophone, test } from './support/test.ts';
import { VIEW_NAMES } from './support/views.ts';

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing in any view or in the settings, ${colorScheme}`, async ({ page }) => {
    test.setTimeout(300_000);
    await page.emulateMedia({ colorScheme });
    for (const name of VIEW_NAMES) {
      await openView(page, name);
      await expect(page.getByText('could not be shown')).toBeHidden();
      await expectAccessible(page);
    }
    await openProbed(page, 'live');
    await page.reload();
    await startMicrophone(page);
    await expectReading(page, 220);
    await page.evaluate(() => (probe.track.enabled = false));
    await expect(page.getByTestId('problem')).toBeVisible();
    await button(page, 'Pause').click();
    await button(page, 'More tools').click();
    await expectAccessible(page);
    await button(page, 'Settings').click();
    await expectAccessible(page);
  });
}

test('no view scrolls sideways on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  for (const name of VIEW_NAMES) {
    await openView(page, name);
    await expectNoSidewaysScroll(page);
  }
});

test('the first load, up to a reading, is at most 250 kB gzipped and holds the weights once and no other view', async ({
  page,
}) => {
  const paths = new Set();
  page.on('request', (request) => paths.add(new URL(request.url()).pathname.replace(/\/$/, '/index.html')));
  await startProbed(page);
  // Playwright does not report a worklet's request.
  const worklet = readdirSync('dist/app/assets').find((file) => file.startsWith('processor-'));
  paths.add(`/assets/${worklet}`).add('/sw.js').add('/manifest.webmanifest');
  const bytes = [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/app${path}`)).length, 0);
  console.log(`First load: ${(bytes / 1000).toFixed(1)} kB gzipped`);
  expect(bytes).toBeLessThanOrEqual(250_000);
  const holding = (name) => {
    const { weights } = JSON.parse(readFileSync(`src/methods/wacf-net/weights/${name}.weights.json`, 'utf8'));
    return [...paths].filter((path) => readFileSync(`dist/app${path}`, 'utf8').includes(weights.slice(0, 200)));
  };
  expect([holding('live'), holding('hindsight')]).toEqual([[`/assets/${worklet}`], []]);
  expect([...paths].filter((path) => /\/view-.*\.js$/.test(path))).toHaveLength(1);
});

test('a screen reader can ask for the current note', async ({ page }) => {
  await openView(page);
  const ask = () => button(page, 'Say the current note').press('Enter');
  await ask();
  await expect(page.getByTestId('announcement')).toContainText('Start the microphone');
  await startMicrophone(page);
  await expect(async () => {
    await page.keyboard.press('Alt+n');
    expect(await page.getByTestId('announcement').textContent()).toMatch(/^A 3, (in tune|\d cents? \w+), 220 hertz$/);
  }).toPass();
});

test('the screen is kept awake while tracking, and only then', async ({ page }) => {
  await page.addInitScript(() => {
    globalThis.locks = new Set();
    document.addEventListener('visibilitychange', () => document.hidden && locks.clear());
    navigator.wakeLock.request = async () => {
      const lock = { release: async () => locks.delete(lock) };
      locks.add(lock);
      return lock;
    };
  });
  const expectLocks = (count) => expect.poll(() => page.evaluate(() => locks.size)).toBe(count);
  await startProbed(page);
  await expectLocks(1);
  await setHidden(page, true);
  await expectLocks(0);
  await setHidden(page, false);
  await expectLocks(1);
  await button(page, 'Pause').click();
  await expectLocks(0);
  await button(page, 'Resume').click();
  await expectLocks(1);
  await button(page, 'Stop').click();
  await expectLocks(0);
});

test('settings are checked, and remembered', async ({ page }) => {
  await openView(page);
  await button(page, 'More tools').click();
  await page.getByRole('radio', { name: 'Hz' }).check();
  await button(page, 'Settings').click();
  await page.getByRole('radio', { name: 'Dark' }).check();
  await page.getByRole('radio', { name: 'Speech' }).check();
  await page.getByLabel('Method', { exact: true }).selectOption('wacf');
  const k = page.getByLabel('k', { exact: true });
  for (const text of ['4', '-1']) {
    await k.fill(text);
    await k.press('Enter');
  }
  await expect(page.getByRole('alert')).toContainText('Enter a number from');
  await page.reload();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(13, 15, 21)');
  await button(page, 'Settings').click();
  for (const name of ['Hz', 'Speech']) await expect(page.getByRole('radio', { name })).toBeChecked();
  await expect(k).toHaveValue('4');
});

test('damaged settings and an unknown address fall back, and newer settings are kept', async ({ page }) => {
  const newer = '{"version":99,"value":"opera"}';
  await page.addInitScript((newer) => {
    localStorage['etapitch.method'] = '{"version":1,"value":"wacf"}';
    localStorage['etapitch.method-settings'] = '{"version":1,"value":{"wacf":{"k":{},"q":1}}}';
    localStorage['etapitch.theme'] = '{{';
    localStorage['etapitch.preset'] = newer;
  }, newer);
  await page.goto('./#nowhere?%');
  await expect(page.getByText('saved by a newer etapitch')).toBeVisible();
  await startMicrophone(page);
  await expectReading(page, 220);
  await button(page, 'Settings').click();
  await expect(page.getByLabel('k', { exact: true })).toHaveValue('1');
  await page.getByRole('radio', { name: 'Speech' }).check();
  expect(await page.evaluate(() => localStorage['etapitch.preset'])).toBe(newer);
});

test('tracking carries on across views, and curves stop where nothing shows them', async ({ page }) => {
  await startProbed(page);
  await page.getByRole('link', { name: 'Sing' }).click();
  await waitForFrames(page, 100);
  const curves = await page.evaluate(() => probe.curveCount);
  await waitForFrames(page, 100);
  expect(await page.evaluate(() => probe.curveCount)).toBe(curves);
  await page.goBack();
  await page.waitForFunction((before) => probe.curveCount > before && probe.lostFrames === 0, curves);
});
