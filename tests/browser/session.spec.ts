// The microphone that all views share: its mark, its history and its settings.
import { button, expectReading, PHONE_SIZES, problem, startProbed, waitForFrames } from './support/live.ts';
import { expect, expectNoSidewaysScroll, openView, startMicrophone, test } from './support/test.ts';

const cursor = (page) => page.getByRole('slider', { name: 'Cursor' });

test('an open microphone is marked in every view, and "No signal" covers no button', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(() => (probe.track.enabled = false));
  await expect(problem(page)).toContainText('No signal');
  for (const size of [...PHONE_SIZES, { width: 1280, height: 720 }]) {
    await page.setViewportSize(size);
    await page.evaluate(() => scrollTo(0, 0));
    const covered = await problem(page).evaluate((notice) => {
      const box = notice.getBoundingClientRect();
      const meets = ({ left, right, top, bottom }) =>
        left < box.right && right > box.left && top < box.bottom && bottom > box.top;
      const controls = [...document.querySelectorAll('main button, nav a, .listening-mark button, .settings-button')];
      return controls.filter((each) => meets(each.getBoundingClientRect())).map((each) => each.textContent);
    });
    expect(covered).toEqual([]);
    await expectNoSidewaysScroll(page);
    await page.evaluate(() => scrollTo(0, 1000));
    await expect(button(page, 'Stop listening')).toBeInViewport({ ratio: 1 });
  }
  await button(page, 'Pause').click();
  await page.getByRole('link', { name: 'Takes' }).click();
  await expect(page.getByTestId('listening')).toContainText('Microphone on');
  await button(page, 'Stop listening').click();
  await page.waitForFunction(() => probe.track.readyState === 'ended');
  await expect(page.getByTestId('listening')).toBeHidden();
});

test('what was sung outlasts Stop and Start, and is kept once, under the method that tracked it', async ({ page }) => {
  await page.setViewportSize(PHONE_SIZES[0]);
  await startProbed(page);
  await waitForFrames(page, 150);
  await button(page, 'Stop').dblclick();
  await expect(page.getByTestId('status')).toHaveText('Not listening');
  await startMicrophone(page);
  await expectReading(page, 220);
  await button(page, 'Pause').click();
  await cursor(page).press('Home');
  for (let tenths = 0; tenths < 12; tenths++) await cursor(page).press('ArrowUp');
  await expect(cursor(page)).toHaveAttribute('aria-valuetext', /1\.2.*A ?3/);
  expect(Number(await cursor(page).getAttribute('aria-valuemax'))).toBeGreaterThan(1.75);

  await button(page, 'Settings').click();
  await page.getByLabel('Method', { exact: true }).selectOption('yin');
  await page.keyboard.press('Escape');
  await button(page, 'Keep as take').dblclick();
  await button(page, 'Keep as take').click();
  await expect(page.getByRole('link', { name: 'Open Take 1' })).toBeInViewport({ ratio: 1 });
  await page.getByRole('link', { name: 'Open Take 1' }).click();
  const saved = page.waitForEvent('download');
  await button(page, 'JSON').click();
  const { options } = JSON.parse(Buffer.concat(await (await (await saved).createReadStream()).toArray()));
  expect(options).toMatchObject({ method: 'wacf-net', preset: 'instrument' });
  await expect(page.getByText('Take 2')).toHaveCount(0);
});

test('an error in Settings goes when it is mended, and the sensitivity survives a change of method', async ({
  page,
}) => {
  await openView(page);
  await button(page, 'Settings').click();
  const sheet = page.getByRole('dialog');
  const lowest = sheet.getByLabel('Lowest, in Hz');
  for (const mend of [() => lowest.fill('27.5'), () => sheet.getByRole('radio', { name: 'Speech' }).check()]) {
    await lowest.fill('5');
    await lowest.press('Enter');
    await expect(sheet.getByRole('alert')).toContainText('Enter a number from');
    await mend();
    await expect(sheet.getByRole('alert')).toBeHidden();
  }
  await expect(lowest).toHaveValue('50');

  await sheet.getByLabel('Sensitivity').selectOption('Low: noisy room');
  await sheet.getByLabel('Method', { exact: true }).selectOption('wacf');
  await expect(sheet.getByLabel('Sensitivity').locator(':checked')).toHaveText('Low: noisy room');
  // Three tenths of the way from its 0.6 to 1.
  await expect(sheet.getByLabel('Voicing threshold')).toHaveValue('0.72');
});

test('in the lab, a clicked radio button leaves the arrows to the frame, and one reached by Tab keeps them', async ({
  page,
}) => {
  await openView(page, 'learn?lag=1');
  const time = page.getByTestId('frame-time');
  await page.getByRole('radio', { name: 'Peak' }).click();
  const before = await time.textContent();
  await page.keyboard.press('ArrowLeft');
  await expect(time).not.toHaveText(before);
  await expect(page.getByRole('radio', { name: 'Peak' })).toBeChecked();
  for (const key of ['Tab', 'Shift+Tab', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(page.getByRole('radio', { name: 'Lag' })).toBeChecked();
});

test('in Sing, the notes that were sung outlast Stop and Start, and the synthetic voice’s do not', async ({ page }) => {
  const notes = page.getByRole('list', { name: 'The latest notes' }).getByRole('listitem');
  await openView(page, 'sing');
  await startMicrophone(page);
  await expect(notes.first()).toContainText('A3');
  await button(page, 'Stop').click();
  const sung = await notes.allTextContents();
  await button(page, 'Synthetic voice').click();
  await expect(notes.filter({ hasText: 'E4' })).not.toHaveCount(0);
  await button(page, 'Stop').click();
  await startMicrophone(page);
  await expect(notes.filter({ hasText: 'E4' })).toHaveCount(0);
  expect((await notes.allTextContents()).slice(0, sung.length)).toEqual(sung);
  expect(sung.length).toBeGreaterThan(0);
});
