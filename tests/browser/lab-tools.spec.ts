import { button } from './support/live.ts';
import { expect, openView, startMicrophone, test, tone } from './support/test.ts';

const tool = (page, name) => page.getByRole('radio', { name, exact: true }).check();

/** By how many pixels the page, and each column that could scroll, is too long. */
const overflows = () =>
  [document.documentElement, ...document.querySelectorAll('.learn-side, .learn-tool')].map(
    (part) => part.scrollHeight - part.clientHeight,
  );
const expectToFit = (page, when) => expect.poll(() => page.evaluate(overflows), when).toEqual([0, 0, 0]);

test.beforeEach(({ page }) => page.setViewportSize({ width: 1280, height: 720 }));

test('all tools fit 1280×720, with Projector on or off', async ({ page }) => {
  await openView(page, 'learn');
  await button(page, 'All tools').click();
  for (const mode of ['at a desk', 'projected']) {
    for (const name of ['Lag', 'Peak', 'Compare', 'Homework', 'Your detector']) {
      await tool(page, name);
      await expect(page.locator('.learn-tool :is(canvas, .empty)').first()).toBeVisible();
      await expectToFit(page, `${name}, ${mode}`);
    }
    await tool(page, 'Compare');
    await button(page, 'yours').click();
    await button(page, 'Projector').click();
  }
});

test('Compare names the window that makes its figures differ from the Lag tab’s', async ({ page }) => {
  await openView(page, 'learn?noise=white&snr=0&methods=acf');
  const rectangular = await page.getByTestId('errors-acf').innerText();
  await tool(page, 'Compare');
  const gross = page.getByRole('row', { name: 'acf Hamming window' }).getByRole('cell').nth(1);
  await expect(page.getByTestId('settings-note')).toContainText('The Lag tab uses a Rectangular window');
  const hamming = await gross.innerText();
  expect(hamming).not.toBe(rectangular);
  await openView(page, 'learn?noise=white&snr=0&window=hamming');
  await expect(page.getByTestId('errors-acf')).toHaveText(hamming);
});

test('a link survives what a social site adds to it', async ({ page }) => {
  await openView(page, 'learn?v=1&lesson=octaves&frame=120&utm_source=x&fbclid=abc');
  await expect(page.getByTestId('frame-time')).toHaveText('1.20 s');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.goto('./#learn&fbclid=abc');
  await expect(page.locator('#lesson-heading')).toBeVisible();
});

test('an experiment carries on behind another tool and another view', async ({ page }) => {
  await openView(page, 'learn?panel=experiments');
  await button(page, 'Run').click();
  await tool(page, 'Lag');
  await page.getByRole('link', { name: 'Takes' }).click();
  await page.getByRole('link', { name: 'Learn' }).click();
  await tool(page, 'Experiments');
  await expect(page.getByRole('region', { name: 'Verdict' })).toBeVisible({ timeout: 70_000 });
});

test.describe('a high note in Live', () => {
  test.use({ microphone: tone(1500) });

  test('opens in the lab with the paper’s frame, and is said to be out of its range', async ({ page }) => {
    await page.addInitScript(() => localStorage.setItem('etapitch.preset', '{"version":1,"value":"instrument"}'));
    await openView(page);
    await startMicrophone(page);
    await expect(page.getByTestId('note')).toHaveText('F♯6');
    await page.waitForTimeout(500);
    await button(page, 'Pause').click();
    for (let step = 0; step < 10; step++) await button(page, 'Previous frame').click();
    await button(page, 'Open in lab').click();
    await expect(page.getByTestId('outside')).toContainText(/about 1(49|50)\d Hz, is above the range.*50–1100 Hz/);
    const lag = page.getByRole('slider', { name: 'Lag τ' });
    await expect(lag).toHaveAttribute('max', '207');
    await expectToFit(page, 'at a desk');
    await button(page, 'Projector').click();
    await expectToFit(page, 'projected');
    await button(page, 'Use the Instrument range').click();
    await expect(page.getByTestId('reference')).toHaveText(/^1(49|50)\d\.\d Hz/);
  });
});
