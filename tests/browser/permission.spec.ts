import { denyMicrophone } from './support/faults.ts';
import { button, expectReading, openProbed, problem, startProbed } from './support/live.ts';
import { expect, openView, startMicrophone, test } from './support/test.ts';

test('a refused microphone says how to allow it', async ({ page }) => {
  await openProbed(page);
  await denyMicrophone(page);
  await button(page, 'Start microphone').click();
  await expect(problem(page)).toContainText('The microphone is blocked. Allow it');
  await page.waitForFunction(() => probe.openContexts === 0);
});

test('a missing microphone and a busy one each have their message, and a later try works', async ({ page }) => {
  await openView(page);
  for (const [name, words] of [
    ['NotFoundError', 'No microphone was found'],
    ['NotReadableError', 'Close any other app'],
  ]) {
    await page.evaluate((name) => {
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', name));
    }, name);
    await button(page, 'Start microphone').click();
    await expect(problem(page)).toContainText(words);
  }
  await page.evaluate(() => delete navigator.mediaDevices.getUserMedia);
  await startMicrophone(page);
  await expectReading(page, 220);
  await expect(problem(page)).toBeHidden();
});

test('an insecure origin says to use HTTPS', async ({ page }) => {
  // Answered from the built files; nothing goes to the network.
  await page.route('**/*', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill({ path: `dist/app${pathname === '/' ? '/index.html' : pathname}` });
  });
  await page.goto('http://insecure.test/');
  await button(page, 'Start microphone').click();
  await expect(problem(page)).toContainText('Open this page over https://');
});

test('an unanswered prompt is pointed out, can be cancelled, and opens nothing when answered late', async ({
  page,
}) => {
  await openProbed(page);
  await page.evaluate(() => {
    const { mediaDevices } = navigator;
    const open = mediaDevices.getUserMedia.bind(mediaDevices);
    mediaDevices.getUserMedia = (constraints) =>
      new Promise((resolve) => {
        globalThis.answer = async () => {
          globalThis.late = await open(constraints);
          resolve(late);
        };
      });
  });
  await button(page, 'Start microphone').click();
  await expect(problem(page)).toContainText('Waiting for permission');
  await button(page, 'Stop').click();
  await expect(problem(page)).toBeHidden();
  await page.evaluate(() => answer());
  await page.waitForFunction(() => late.getTracks()[0].readyState === 'ended' && probe.openContexts === 0);
  await expect(button(page, 'Start microphone')).toBeVisible();
});

test('permission withdrawn while running stops, and keeps the contour', async ({ page }) => {
  await startProbed(page);
  await denyMicrophone(page);
  await expect(problem(page)).toContainText('was withdrawn');
  await page.waitForFunction(() => probe.track.readyState === 'ended' && probe.openContexts === 0);
  await expect(page.getByText('Sing, speak or play a note')).toBeHidden();
});

test('a worklet that cannot be loaded says so, and releases the microphone', async ({ page }) => {
  await openProbed(page);
  await page.evaluate(() => {
    const { addModule } = Worklet.prototype;
    Worklet.prototype.addModule = function () {
      return addModule.call(this, './icon.svg');
    };
  });
  await button(page, 'Start microphone').click();
  await expect(problem(page)).toContainText('could not be loaded');
  expect(await page.evaluate(() => probe.track.readyState)).toBe('ended');
});
