import { readdirSync, readFileSync } from 'node:fs';
import { button, expectReading } from './support/live.ts';
import { hostStatically } from './support/static-host.ts';
import { expectMedian, openFile, recordFor } from './support/takes.ts';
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

test('the demonstration’s embed code keeps the sub-path, and works in a slide on another site', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['microphone', 'clipboard-read', 'clipboard-write']);
  await visitOnce(page);
  await page.locator('nav a[href="#demo"]').click();
  await button(page, 'More').click();
  await button(page, 'Copy embed code').click();
  await expect(page.getByText('Copied.')).toBeVisible();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  expect(code).toContain(`src="${host.url}#demo?embed=1"`);
  const slides = await hostStatically('docs', { files: { 'index.html': code } });
  try {
    await page.goto(slides.url);
    const slide = page.frameLocator('iframe');
    await startMicrophone(slide);
    await expect(slide.getByTestId('choice-eta').locator('b')).toHaveText('220 Hz');
  } finally {
    slides.close();
  }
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
  await expect(other.getByText('Another tab is using the microphone')).toBeVisible();
  await expectReading(page, 220);
  await expect(button(page, 'Update now')).toBeHidden();

  await button(page, 'Stop').click();
  expect(await page.evaluate(() => globalThis.sameVisit)).toBe(true);
  await button(page, 'Update now').click();
  await expect(page.locator('body')).toHaveAttribute('data-release', 'next');
  await button(other, 'Update now').click();
  await expect(other.locator('body')).toHaveAttribute('data-release', 'next');
});

/** Puts a release on the host in which every file of assets/ has a new name, and the old ones are gone. */
function releaseAnew() {
  const assets = readdirSync('dist/app/assets');
  const renamed = (text) => assets.reduce((result, name) => result.replaceAll(name, `next-${name}`), text);
  const built = (name) => renamed(readFileSync(`dist/app/${name}`, 'utf8'));
  for (const name of assets)
    Object.assign(host.files, { [`assets/next-${name}`]: built(`assets/${name}`), [`assets/${name}`]: false });
  host.files['index.html'] = built('index.html').replace('<body>', '<body data-release="next">');
  host.files['sw.js'] = built('sw.js').replace('","url":"index.html"', 'next$&');
}

test('after an update in one tab, another still opens its views and records, until it closes', async ({
  page,
  context,
}) => {
  await visitOnce(page);
  releaseAnew();
  const other = await context.newPage();
  await other.goto(host.url);
  await other.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await button(other, 'Update now').click();
  await expect(other.locator('body')).toHaveAttribute('data-release', 'next');

  await useEveryView(page);
  await page.locator('nav a[href="#takes"]').click();
  await recordFor(page, 1);
  await button(page, 'Stop recording').click();
  await expectMedian(page, 220);
  await openFile(page);

  const earlierFiles = () =>
    other.evaluate(async () => {
      const requests = await (await caches.open((await caches.keys())[0])).keys();
      return requests.filter(({ url }) => /assets\/(?!next-)/.test(url)).length;
    });
  expect(await earlierFiles()).toBeGreaterThan(10);
  await page.close();
  await other.reload();
  await expect.poll(earlierFiles).toBe(0);
});

test('the page links notices that name what its workers bundle too, and the exact copyleft sources', async ({
  page,
  request,
}) => {
  await page.goto(host.url);
  await button(page, 'Settings').click();
  const link = await page.getByRole('link', { name: 'third-party notices' }).evaluate(({ href }) => href);
  const { version } = JSON.parse(readFileSync('node_modules/mediabunny/package.json', 'utf8'));
  const whole = readFileSync('dist/THIRD-PARTY-NOTICES.md', 'utf8');
  for (const notices of [await (await request.get(link)).text(), whole]) {
    for (const name of ['workbox-core', 'comlink', 'preact', 'uplot', 'mpg123-decoder'])
      expect(notices).toContain(`## ${name} `);
    expect(notices).toContain(`mediabunny/tree/v${version}`);
    expect(notices).toMatch(/tree\/mpg123-decoder\/\d.*GNU LESSER/s);
    expect(notices).not.toContain('## vitest ');
  }
  expect(whole).toContain('## commander ');
});
