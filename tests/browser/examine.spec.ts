// Going back along the live contour, the race, and the sizes of screen that the live view must fit.
import { button, expectContourFits, expectReading, openProbed, PHONE_SIZES, waitForFrames } from './support/live.ts';
import { expect, startMicrophone, test, tone } from './support/test.ts';

const caption = (page, id) => page.getByTestId(`curve-${id}`).locator('figcaption span');
const cursorSeconds = async (page) =>
  Number(await page.getByRole('slider', { name: 'Cursor' }).getAttribute('aria-valuenow'));

test('the first screen has the note, the contour and the three curves, and the rest is behind one button', async ({
  page,
}) => {
  await openProbed(page);
  const words = await page.locator('main').getByRole('button').allTextContents();
  expect(words).toEqual(['Start microphone', 'Synthetic voice', 'Record', 'More tools', 'Projector']);
  await expect(page.locator('main').locator('input, select')).toHaveCount(0);
  await expect(page.locator('.plot')).toHaveCount(4);
  await button(page, 'More tools').click();
  await expect(page.getByTestId('curve-belief')).toBeVisible();
  await expect(page.locator('main')).not.toContainText(/\bwacf|model|paper|network/i);
});

test.describe('a period of 25.5 samples, whose double is a whole number', () => {
  test.use({ microphone: tone(392) });

  test('η takes the octave below: the class goes back to see it, and takes it to Takes and the lab', async ({
    page,
  }) => {
    await openProbed(page);
    await startMicrophone(page);
    await expectReading(page, 392);
    await button(page, 'More tools').click();
    await button(page, 'η').click();
    await button(page, 'Spectrogram').click();
    await waitForFrames(page, 250);
    await expect(page.getByTestId('count-eta')).toHaveText(/^\d{3,} off/);

    // The plot holds 60 pixels a second, unless a slow machine has let it fill and scroll.
    const plot = page.locator('.lead-plot .u-over');
    await plot.click({ position: { x: 60, y: 50 } });
    await expect(page.getByTestId('status')).toHaveAttribute('data-state', 'running');
    await expect(page.getByTestId('verdict')).toHaveText(
      /^The pitch is 39[12]\.\d Hz.*η curve alone would give 19[56]\.\d Hz/,
    );
    await expect(caption(page, 'eta')).toHaveText(/^5\.1\d ms · 19[56]\.\d Hz$/);
    await expect(caption(page, 'belief')).toHaveText(/^2\.5\d ms · 39[12]\.\d Hz$/);
    const clicked = await cursorSeconds(page);
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => cursorSeconds(page)).toBeCloseTo(clicked + 0.01, 5);

    await plot.click({ position: { x: 120, y: 50 }, modifiers: ['Shift'] });
    await button(page, 'Listen').click();
    await expect(page.getByTestId('status')).toHaveText('Paused');
    await button(page, 'Keep as take').click();
    await page.getByRole('link', { name: 'Open Take 1' }).click();
    const median = page.locator('[data-figure="Median"]');
    await expect(median).toContainText(/39[12]/);
    await page.goBack();
    await button(page, 'Open in lab').click();
    await expect(page.locator('main[data-view="learn"]')).toContainText('Live, from 0:');
    await page.goBack();
    await button(page, 'Back to now').click();
    await expect(page.getByTestId('status')).toHaveAttribute('data-state', 'running');
    await expect(button(page, 'Keep as take')).toBeHidden();

    await page.getByRole('link', { name: 'Open Take 1' }).click();
    await page.reload();
    await expect(median).toContainText(/39[12]/);
    await page.goBack();
    await expect(page.locator('main')).toHaveAttribute('data-view', 'live');
    await page.goForward();
    await expect(median).toContainText(/39[12]/);
  });

  test('the view fits a phone either way up, and a clicker drives it after a click on a radio button', async ({
    page,
  }) => {
    await openProbed(page);
    for (const size of PHONE_SIZES) {
      await page.setViewportSize(size);
      await expectContourFits(page);
    }
    await startMicrophone(page);
    await expectReading(page, 392);
    for (const size of PHONE_SIZES.toReversed()) {
      await page.setViewportSize(size);
      await expectContourFits(page);
    }
    // The tape slides by itself once the narrow plot has filled.
    await page.waitForFunction(() => document.querySelector('.timeline-tape').getAnimations().length === 1);
    // Holding it neither moves the plot nor covers it.
    const plot = page.locator('.lead-plot');
    const following = await plot.boundingBox();
    await plot.click();
    const back = await button(page, 'Back to now').boundingBox();
    expect(await plot.boundingBox()).toEqual(following);
    expect(back.y + back.height).toBeLessThanOrEqual(following.y);
    await button(page, 'Back to now').click();

    await page.setViewportSize({ width: 1280, height: 720 });
    await button(page, 'More tools').click();
    await page.getByRole('radio', { name: 'Hz' }).click();
    await page.keyboard.press('PageUp');
    await expect(button(page, 'AMDF')).toHaveAttribute('aria-pressed', 'true');
    for (const id of ['acf', 'amdf', 'eta']) await expect(page.getByTestId(`curve-${id}`)).toBeInViewport({ ratio: 1 });
    await expect(button(page, 'Open in lab')).toBeInViewport({ ratio: 1 });
    const jump = await cursorSeconds(page);
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => cursorSeconds(page)).toBeCloseTo(jump + 0.01, 5);
    await page.keyboard.press('Escape');
    await expect(button(page, 'Back to now')).toBeHidden();
    await expect(page.getByRole('radio', { name: 'Hz' })).toBeChecked();
    await page.keyboard.press('PageUp');
    await button(page, 'Pause').click();
    await expect(async () => {
      await page.keyboard.press('PageDown');
      expect(await button(page, 'Back to now').count()).toBe(0);
    }).toPass();

    const expectProjector = (isOn) => expect(page.locator('html')).toHaveAttribute('data-projector', String(isOn));
    await page.getByRole('link', { name: 'Learn' }).click();
    await button(page, 'Projector').click();
    await expectProjector(true);
    await page.getByRole('link', { name: 'Takes' }).click();
    await expectProjector(false);
    await page.reload();
    await page.getByRole('link', { name: 'Learn' }).click();
    await expect(button(page, 'Projector')).toHaveAttribute('aria-pressed', 'true');
  });
});

test.describe('a soft whistle', () => {
  test.use({ microphone: tone(1500, 0.005) });

  test('is beyond the paper’s frame, then above the range, and at last silent', async ({ page }) => {
    await openProbed(page);
    await startMicrophone(page);
    await expect(page.getByTestId('note')).toHaveText('F♯6');
    await button(page, 'More tools').click();
    await expect(page.getByTestId('verdict')).toContainText('Hz, but these curves cover only 50–1100 Hz');
    await page.getByLabel('Sensitivity').selectOption('High: soft voice');
    await button(page, 'Settings').click();
    expect(Number(await page.getByLabel('Voicing threshold').inputValue())).toBeLessThan(0.4);
    await page.getByRole('radio', { name: 'Voice', exact: true }).check();
    await page.keyboard.press('Escape');
    await expect(page.getByTestId('outside')).toContainText('Above the range');
    await expect(page.getByText('Too quiet: move closer')).toBeVisible();
    await page.evaluate(() => (probe.track.enabled = false));
    await expect(page.getByTestId('verdict')).toContainText('too quiet to hear a pitch');
    for (const id of ['acf', 'amdf', 'eta', 'belief']) await expect(caption(page, id)).toHaveText('no pitch');
  });
});
