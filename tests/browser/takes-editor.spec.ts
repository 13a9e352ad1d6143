import { trackSamples } from '../../src/tracker/track-samples.ts';
import { button } from './support/live.ts';
import { expectMedian, figure, nameField, openFile, secondsIn } from './support/takes.ts';
import { expect, openView, test } from './support/test.ts';

test.beforeEach(async ({ page }) => {
  // Keeps all that is played.
  await page.addInitScript(() => {
    globalThis.played = [];
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (at) {
      played.push({ at, samples: [...this.buffer.getChannelData(0)] });
      start.call(this, at);
    };
  });
  await openView(page, 'takes');
  await openFile(page);
});

const cursor = (page) => page.getByRole('slider', { name: 'Cursor' });
const scroll = (page) => page.getByRole('slider', { name: 'Scroll' });
const cursorSeconds = async (page) => secondsIn(await page.getByTestId('cursor-time').innerText());
const shown = async (page) => (await scroll(page).getAttribute('aria-valuetext')).split(' to ').map(secondsIn);
const near = (...values) => values.map((value) => expect.closeTo(value, 1));

/** The point that lies a share of the way across the plot. */
async function across(page, share: number) {
  const { x, y, width, height } = await page.locator('.takes-plot .u-over').boundingBox();
  return { x: x + share * width, y: y + height / 2 };
}

async function drag(page, from: number, to: number) {
  const [start, end] = [await across(page, from), await across(page, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
}

test('the mouse selects, zooms and pans, and the figures follow the selection', async ({ page }) => {
  await drag(page, 0.9, 0.6);
  await expectMedian(page, 300);
  await expect(page.getByLabel('From (s)')).toHaveValue('2.4');
  // Three quarters at 200 Hz and a quarter 702 cents higher: a standard deviation of 702 × √(3/16) = 304.
  await drag(page, 0.125, 0.625);
  await expectMedian(page, 200);
  await expect(figure(page, 'Range')).toHaveText(/^(199|20[01])–(299|30[0-3]) Hz$/);
  await expect(figure(page, 'Standard deviation')).toHaveText(/^(29[5-9]|30\d|31[0-2]) cents$/);
  await button(page, 'Fit').click();
  await expect.poll(() => shown(page)).toEqual(near(0.4, 2.6));

  await drag(page, 0.5, 0.5);
  await expect(page.getByRole('heading', { name: 'Whole take' })).toBeVisible();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -150);
  await page.keyboard.up('Control');
  await expect.poll(() => shown(page)).toEqual(near(0.95, 2.05));
  await page.mouse.wheel(9000, 0);
  await expect.poll(() => shown(page)).toEqual(near(2.9, 4));
});

test('the keyboard moves, selects and zooms, and a screen reader hears the pitch', async ({ page }) => {
  await cursor(page).focus();
  for (const key of ['PageUp', 'PageUp', 'ArrowRight']) await page.keyboard.press(key);
  await expect(cursor(page)).toHaveAttribute('aria-valuetext', /^0.82 seconds, G 3, (199|200)\.\d hertz$/);
  for (const key of ['End', 'PageDown', 'Shift+PageDown', 'Shift+PageDown']) await page.keyboard.press(key);
  await expect(cursor(page)).toHaveAttribute('aria-valuetext', /^2.80 seconds, D 4, .*, 0.80 seconds selected$/);
  await expectMedian(page, 300);
  await page.keyboard.press('+');
  await expect.poll(() => shown(page)).toEqual([1.4, 3.4]);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('heading', { name: 'Whole take' })).toBeVisible();
  await scroll(page).press('Home');
  await expect.poll(() => shown(page)).toEqual([0, 2]);
});

test('one finger selects and two zoom', async ({ page, context }) => {
  const devtools = await context.newCDPSession(page);
  async function touch(...steps: number[][]) {
    for (const [i, shares] of steps.entries()) {
      const touchPoints = await Promise.all(shares.map(async (share, id) => ({ id, ...(await across(page, share)) })));
      await devtools.send('Input.dispatchTouchEvent', { type: i === 0 ? 'touchStart' : 'touchMove', touchPoints });
    }
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }
  await touch([0.6], [0.7], [0.9]);
  await expect(page.getByLabel('To (s)')).toHaveValue('3.6');
  await touch([0.4, 0.6], [0.35, 0.65], [0.3, 0.7]);
  await expect.poll(() => shown(page)).toEqual(near(1, 3));
  await expect(page.getByLabel('To (s)')).toHaveValue('3.6');
});

test('the selection plays with a moving cursor, loops, and can be heard as a tone', async ({ page }) => {
  const heard = async () =>
    Float32Array.from(await page.evaluate(() => played.splice(0).flatMap(({ samples }) => samples)));
  const peak = (samples) => samples.reduce((highest, sample) => Math.max(highest, sample), 0);
  await drag(page, 0.6, 0.9);
  await button(page, 'Loop').click();
  await button(page, 'Play').click();
  await expect.poll(() => cursorSeconds(page), { intervals: [50] }).toBeGreaterThan(3);
  await expect.poll(() => cursorSeconds(page), { intervals: [50] }).toBeLessThan(3);
  await button(page, 'Pause').click();
  const looped = await heard();
  expect(looped.subarray(19200, 24000)).toEqual(looped.subarray(0, 4800));

  await button(page, 'Loop').click();
  await drag(page, 0.1, 0.35);
  await page.getByLabel('Tone', { exact: true }).check();
  await button(page, 'Play').click();
  await page.waitForFunction(() => played.length === 2);
  await expect(button(page, 'Play')).toBeVisible();
  expect(await cursorSeconds(page)).toBe(0.4);
  const tone = await heard();
  expect(tone).toHaveLength(16000);
  expect([looped, tone].map((samples) => Math.round(trackSamples(samples, 16000)[50].f0 / 10))).toEqual([30, 20]);
  expect(peak(tone)).toBeLessThan(0.8 * peak(looped));
});

test('the spectrogram is drawn on request', async ({ page }) => {
  const inkedShare = () =>
    page.locator('.takes-plot canvas').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((alpha, i) => i % 4 === 3 && alpha > 100 && data[i - 3] < 150).length / (data.length / 4);
    });
  await page.getByLabel('Waveform').uncheck();
  await expect.poll(inkedShare).toBeGreaterThan(0);
  await expect.poll(inkedShare).toBeLessThan(0.03);
  await page.getByLabel('Spectrogram').check();
  await expect.poll(inkedShare).toBeGreaterThan(0.06);
});

test('a frame opens in the lab, and the take is as it was on return', async ({ page }) => {
  await drag(page, 0.75, 0.75);
  await button(page, 'Open frame in lab').click();
  await expect(page.locator('main[data-view="learn"]')).toContainText(/(299|30[0-3])(\.\d+)? Hz/);
  await page.goBack();
  await expect(nameField(page)).toHaveValue('notes');
  expect(await cursorSeconds(page)).toBe(3);
});
