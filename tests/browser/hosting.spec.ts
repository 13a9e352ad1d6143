import { readFileSync } from 'node:fs';
import { button, expectReading } from './support/live.ts';
import { hostStatically } from './support/static-host.ts';
import { expect, startMicrophone, test } from './support/test.ts';
import { VIEW_NAMES } from './support/views.ts';

const POLICY = /^Content-Security-Policy: (.*)$/m.exec(readFileSync('docs/hosting.md', 'utf8'))[1];

test.use({ serviceWorkers: 'allow' });

let host: Awaited<ReturnType<typeof hostStatically>>;
test.beforeEach(async () => {
  host = await hostStatically('dist/app', {
    base: '/class/voice%20lab/',
    headers: { 'content-security-policy': POLICY },
  });
});
test.afterEach(() => host.close());

async function visitOnce(page) {
  await page.goto(host.url);
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 60_000 })
    .toBe('activated');
}

async function useEveryView(page) {
  await startMicrophone(page);
  await expectReading(page, 220);
  await button(page, 'Stop').click();
  await button(page, 'Synthetic voice').click();
  await expect(page.getByTestId('note')).toHaveText(/[A-G]/);
  await button(page, 'Stop').click();
  for (const name of VIEW_NAMES) {
    await page.locator(`nav a[href="#${name}"]`).click();
    await expect(page.locator(`main[data-view="${name}"]`)).toHaveAttribute('aria-busy', 'false');
    await expect(page.getByText('could not be shown')).toBeHidden();
  }
}

test('from a sub-path, under the documented policy, it is installable and asks nothing of another origin', async ({
  page,
  context,
}) => {
  const requests = [];
  const violations = [];
  context.on('request', (request) => requests.push(request.url()));
  context.on(
    'console',
    (message) => /Content Security Policy/i.test(message.text()) && violations.push(message.text()),
  );
  await visitOnce(page);
  await useEveryView(page);
  expect(requests.length).toBeGreaterThan(5);
  expect(requests.filter((url) => !url.startsWith(host.url) && !/^(blob|data):/.test(url))).toEqual([]);
  expect(violations).toEqual([]);
  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  // Playwright's contexts are private windows, in which nothing can be installed.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  const { manifest } = await devtools.send('Page.getAppManifest');
  expect(manifest).toMatchObject({ startUrl: host.url, scope: host.url, display: 'kStandalone' });
});

test('after one visit it works with the host gone', async ({ page }) => {
  await visitOnce(page);
  host.close();
  await page.goto(`${host.url}?from=a-link`);
  await useEveryView(page);
});

test('an update waits for every tab to stop listening, and for the user', async ({ page, context }) => {
  await visitOnce(page);
  await startMicrophone(page);
  await page.evaluate(() => (globalThis.sameVisit = true));
  const built = (name) => readFileSync(`dist/app/${name}`, 'utf8');
  host.files['index.html'] = built('index.html').replace('<body>', '<body data-release="next">');
  host.files['sw.js'] = built('sw.js').replace('","url":"index.html"', 'next$&');

  const other = await context.newPage();
  await other.goto(host.url);
  await other.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await button(other, 'Update now').click();
  await expect(other.getByText('Another tab is listening')).toBeVisible();
  await expectReading(page, 220);
  await expect(button(page, 'Update now')).toBeHidden();

  await button(page, 'Stop').click();
  expect(await page.evaluate(() => globalThis.sameVisit)).toBe(true);
  await button(page, 'Update now').click();
  await expect(page.locator('body')).toHaveAttribute('data-release', 'next');
  await button(other, 'Update now').click();
  await expect(other.locator('body')).toHaveAttribute('data-release', 'next');
});
