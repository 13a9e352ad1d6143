import { readFileSync } from 'node:fs';
import { synthesiseTone } from '../../src/synthesis/tone.ts';
import { writeWav } from './support/browser.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, openView, test, tone } from './support/test.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const lagSlider = (page) => page.getByRole('slider', { name: 'Lag τ' }).last();
const expectLag = (page, text) => expect(lagSlider(page)).toHaveAttribute('aria-valuetext', text);
const numberIn = async (locator) => Number((await locator.innerText()).replace('−', '-').match(/-?\d+\.\d+/)?.[0]);
const expectNear = (locator, value, tolerance) =>
  expect.poll(async () => Math.abs((await numberIn(locator)) - value)).toBeLessThan(tolerance);
const cells = (page, name) => page.getByRole('row', { name }).first().getByRole('cell');

/** The point that is `share` of the way across a plot. */
async function pointIn(figure, share) {
  const area = figure.locator('.u-over');
  await area.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await area.boundingBox();
  return { x: x + share * width, y: y + height / 2 };
}

async function save(page, title, format) {
  await button(page, `Save: ${title}`).click();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, format).click()]);
  return readFileSync(await download.path());
}

async function openAllTools(page, hash = 'learn') {
  await openView(page, hash);
  await button(page, 'All tools').click();
}

const contour = (page) => page.getByRole('img', { name: 'Pitch contour' });

test('opens on an analysed voice, with one slider and no sound', async ({ page }) => {
  await page.addInitScript(() => {
    globalThis.AudioContext = undefined;
  });
  await openAllTools(page);
  await expect(page.getByTestId('reference')).toHaveText('142.5 Hz');
  for (const id of ['acf', 'amdf', 'eta'])
    await expect(page.getByTestId(`choice-${id}`)).toContainText('142.9 Hz ✓ right');
  await expect(page.getByRole('slider')).toHaveCount(1);
  await expect(page.locator('math')).toHaveCount(3);
});

test('the copy follows the mouse and the keys, and the values follow it', async ({ page }) => {
  await openAllTools(page, 'learn?lesson=periodicity');
  await expectLag(page, '3.0 ms');
  const [from, to] = [
    await pointIn(page.getByTestId('slide'), 0.6),
    await pointIn(page.getByTestId('slide'), 0.6 - 5 / 25.5),
  ];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
  await expectLag(page, '8.0 ms');
  await expect(page.getByTestId('value-acf')).toHaveText('0.70');
  await expect(page.getByTestId('value-amdf')).toHaveText('0.23');
  await expect(page.getByTestId('value-eta')).toHaveText('3.11');
  await lagSlider(page).press('Home');
  await expect(page.getByTestId('value-acf')).toHaveText('1.00');
  await expect(page.getByTestId('value-amdf')).toHaveText('0.00');
  await lagSlider(page).press('ArrowRight');
  await expectLag(page, '0.1 ms');
  await expect(page.getByTestId('frame-time')).toHaveText('1.00 s');
});

test('the sweep runs τ to the end', async ({ page }) => {
  await openView(page, 'learn?lag=190');
  await button(page, 'Sweep τ').press('Enter');
  await expectLag(page, '20.7 ms');
  await expect(button(page, 'Sweep τ')).toHaveAttribute('aria-pressed', 'false');
});

test('a click or the arrow keys choose the frame', async ({ page }) => {
  await openView(page, 'learn?pitch=100&glide=12&vibrato=0&jitter=0');
  const { x, y } = await pointIn(contour(page), 0.25);
  await page.mouse.click(x, y);
  await expect(page.getByTestId('frame-time')).toHaveText('0.52 s');
  await expect(page.getByTestId('reference')).toHaveText('141.4 Hz');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Shift+ArrowLeft');
  await expect(page.getByTestId('frame-time')).toHaveText('0.43 s');
});

test('the finders reach a frame of each kind', async ({ page }) => {
  await openAllTools(page);
  await button(page, 'ACF fails, η is right').click();
  await expect(page.getByTestId('finding')).toContainText('set white noise at');
  await expect(page.getByTestId('choice-acf')).toContainText('✗');
  await expectNear(page.getByTestId('choice-eta'), await numberIn(page.getByTestId('reference')), 10);
  await button(page, 'η fails, ACF is right').click();
  await expect(page.getByTestId('choice-eta')).toContainText('✗');
  await expectNear(page.getByTestId('choice-acf'), await numberIn(page.getByTestId('reference')), 10);
  await expectAccessible(page);
});

test('lessons set the lab up, and their controls do what they say', async ({ page }) => {
  await openView(page, 'learn');
  await page.getByRole('button', { name: 'Lesson 4' }).click();
  await page.getByRole('checkbox', { name: 'Remove the fundamental' }).press('Space');
  await expect(page.getByTestId('choice-acf')).toContainText('301.1 Hz ✗ double-pitch error');
  await expect(page.getByTestId('choice-eta')).toContainText('149.8 Hz ✓ right');
  await page.getByRole('button', { name: 'Lesson 6' }).click();
  await page.getByRole('slider', { name: 'Signal-to-noise ratio' }).fill('0');
  await expect(page.getByTestId('errors-acf')).toHaveText('8.0%');
  await expect(page.getByTestId('errors-eta')).toHaveText('2.0%');
  await button(page, 'All tools').click();
  await page.locator('summary', { hasText: 'Analysis' }).click();
  await page.getByRole('slider', { name: 'k', exact: true }).press('End');
  await expectNear(page.getByTestId('errors-eta'), 8, 1);
  await expectAccessible(page);
});

test('the peak shows each interpolation’s error', async ({ page }) => {
  await openAllTools(page, 'learn?lesson=interpolation');
  await expect(cells(page, 'Nearest sample')).toHaveText(['13.91', '312.50', '32.000', '13.91']);
  await expect(cells(page, 'Lagrange').first()).toHaveText('0.28');
  await expect(cells(page, 'Keys').first()).toHaveText('−8.75');
  await page.getByRole('slider', { name: 'Keys α' }).last().fill('-0.5');
  await expect(cells(page, 'Keys').first()).toHaveText('0.93');
  await expectAccessible(page);
});

test('methods are compared on one sound, with their stages', async ({ page }) => {
  await openView(page, 'learn?lesson=octaves&noFundamental=true&panel=compare&methods=wacf');
  await button(page, 'acf').click();
  await expect(cells(page, /^wacf /)).toHaveText([/^1(49|50)\./, '0.0%', '0.0%', /Hz/, '1.000']);
  await expect(cells(page, /^acf /)).toHaveText([/^30[01]\./, '100.0%', '100.0%', '–', '0.000']);
  await expect(page.getByTestId('curve-spectrum')).toBeVisible();
  await page.getByLabel('Stages of').selectOption('fdt');
  await expect(page.getByTestId('curve-ruggedness')).toBeVisible();
  await page.getByLabel('Stages of').selectOption('clipped-acf');
  const levels = String(await save(page, 'Frame', 'CSV'))
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Math.abs(row.split(',')[1]));
  expect(new Set(levels).size).toBe(2);
  await expectAccessible(page);
});

test('an experiment runs in a worker, and can be cancelled', async ({ page }) => {
  await openView(page, 'learn?panel=experiments');
  const [worker] = await Promise.all([page.waitForEvent('worker'), button(page, 'Run').click()]);
  await expect.poll(() => page.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await Promise.all([worker.waitForEvent('close'), button(page, 'Cancel').click()]);
  await expect(page.getByRole('table')).toHaveCount(0);
  await page.getByRole('combobox', { name: 'Experiment' }).selectOption('interpolation');
  await button(page, 'Run').click();
  const best = page.getByRole('region', { name: /best α.*sine/ });
  await expect(cells(best, 'hann').nth(0)).toHaveText('−0.560');
  await expect(cells(best, 'hann').nth(2)).toHaveText('0.3251');
  await expect(page.getByRole('region', { name: 'The paper' })).toContainText(/Milivojević.*Figures 3 to 8/);
  const verdict = page.getByRole('region', { name: 'Verdict' });
  await expect(verdict.getByRole('heading')).toContainText('Holds in part Of 4 claims, 2 hold');
  await expect(verdict.getByRole('listitem').first()).toContainText(/Holds\s*0.3247 to 0.3259 Hz²/);
  await expectAccessible(page);
});

test('a link reproduces the lab, and a damaged one gives the defaults', async ({ page, context }) => {
  await openAllTools(page);
  await page.locator('summary', { hasText: 'Break it' }).click();
  await page.getByRole('radio', { name: 'Pink' }).check();
  await button(page, 'Next frame').click();
  await button(page, 'Projector').click();
  await expect(page).toHaveURL(/#learn\?v=1&noise=pink&frame=101&projector=true$/);
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(other.getByTestId('value-eta')).toHaveText(await page.getByTestId('value-eta').innerText());
  await expect(other.locator('html')).toHaveCSS('font-size', '21.6px');
  await other.goto(page.url().replace('frame=101', 'frame=<b>'));
  await expect(other.getByRole('alert')).toContainText('damaged at “frame=<b>”');
  await expect(other.getByTestId('reference')).toHaveText('142.5 Hz');
  await page.getByRole('link', { name: 'Takes' }).click();
  await expect(page.locator('html')).toHaveCSS('font-size', '16px');
  await page.getByRole('link', { name: 'Learn' }).click();
  await expect(page.getByTestId('frame-time')).toHaveText('1.01 s');
});

test('a plot saves as PNG, and its data as CSV', async ({ page }) => {
  await openView(page, 'learn?lesson=acf');
  const rows = String(await save(page, 'ACF φ', 'CSV')).split('\n');
  expect(rows.slice(0, 2)).toEqual(['\uFEFFlag (ms),ACF φ', expect.stringMatching(/^0,(1|0\.9999|1\.0000)/)]);
  expect(rows[81]).toMatch(/^8,0\.70/);
  const png = await save(page, 'ACF φ', 'PNG');
  expect(String(png.subarray(1, 4))).toBe('PNG');
  expect(png.length).toBeGreaterThan(5000);
});

test('a recording opens, and a bad file is explained', async ({ page }, info) => {
  const samples = synthesiseTone({
    sampleRate: 44_100,
    seconds: 7,
    pitch: (t) => (t < 5 ? 200 : 250),
    harmonics: [1, 1],
  });
  await openAllTools(page);
  await page.getByRole('radio', { name: 'Recording' }).check();
  await page.locator('input[type=file]').setInputFiles(writeWav(info.outputPath('two.wav'), samples, 44_100));
  await page.getByRole('slider', { name: 'Place in two.wav' }).fill('100');
  await expectNear(page.getByTestId('choice-eta'), 200, 1);
  await page.getByRole('slider', { name: 'Place in two.wav' }).fill('600');
  await expectNear(page.getByTestId('choice-eta'), 250, 1);
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'x.wav', mimeType: 'audio/wav', buffer: Buffer.from('no') });
  await expect(page.getByRole('alert')).toContainText('x.wav');
  await expect(page.getByTestId('frame-time')).toHaveText('6.00 s');
});

test('a long recording opens as far as the lab can hold, and says where to find the rest', async ({ page }, info) => {
  const samples = synthesiseTone({ sampleRate: 2000, seconds: 700, pitch: () => 200, harmonics: [1, 1] });
  await openAllTools(page);
  await page.getByRole('radio', { name: 'Recording' }).check();
  await page.locator('input[type=file]').setInputFiles(writeWav(info.outputPath('long.wav'), samples, 2000));
  await expect(page.getByRole('alert')).toContainText('the first 10 minutes');
  await page.getByRole('slider', { name: 'Place in long.wav' }).press('End');
  await expect(page.getByTestId('frame-time')).toHaveText('600.00 s');
  await page.getByRole('slider', { name: 'Place in long.wav' }).fill('59000');
  await expectNear(page.getByTestId('choice-eta'), 200, 1);
});

test.describe('with sound', () => {
  test.use({ microphone: tone(250) });

  test('the microphone can be frozen and broken, and only the synthetic voice is played', async ({ page }) => {
    await page.addInitScript(() => {
      const { start } = AudioBufferSourceNode.prototype;
      globalThis.played = [];
      AudioBufferSourceNode.prototype.start = function (at) {
        played.push(this.buffer.duration);
        start.call(this, at);
      };
    });
    await openAllTools(page);
    await button(page, 'Listen').click();
    await expect.poll(() => page.evaluate(() => played.slice(0, 6))).toEqual([0.5, 0.5, 0.5, 0.5, 0.1, 0.5]);
    await page.getByRole('radio', { name: 'Microphone' }).check();
    await button(page, 'Start microphone').click();
    await expect(button(page, 'Listen')).toHaveCount(0);
    await page.evaluate(() => (played.length = 0));
    await expect.poll(() => numberIn(page.getByTestId('frame-time'))).toBeGreaterThan(1.5);
    await expectNear(page.getByTestId('choice-eta'), 250, 1);
    await page.locator('summary', { hasText: 'Break it' }).click();
    await page.getByRole('radio', { name: 'White' }).check();
    await page.getByRole('slider', { name: 'Signal-to-noise ratio' }).fill('0');
    await lagSlider(page).fill('40');
    // At 0 dB about two thirds of the power in the analysed band is the tone, and 216 of the 256 samples overlap.
    await expectNear(page.getByTestId('value-acf'), 0.55, 0.05);
    await button(page, 'Freeze').click();
    await expect(button(page, 'Resume')).toBeVisible();
    const frozenAt = await numberIn(page.getByTestId('frame-time'));
    await page.keyboard.press('Shift+ArrowLeft');
    await expectNear(page.getByTestId('frame-time'), frozenAt - 0.1, 0.001);
    await button(page, 'Resume').click();
    await expect.poll(() => numberIn(page.getByTestId('frame-time'))).toBeGreaterThan(frozenAt + 0.5);
    expect(await page.evaluate(() => played)).toEqual([]);
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('a finger picks the frame and drags the copy', async ({ page, context }) => {
    await openAllTools(page, 'learn?lesson=periodicity');
    const { x, y } = await pointIn(contour(page), 0.5);
    await page.touchscreen.tap(x, y);
    await expectNear(page.getByTestId('frame-time'), 1.045, 0.02);
    const screen = await context.newCDPSession(page);
    const touch = (type, touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', [await pointIn(page.getByTestId('slide'), 0.8)]);
    for (const ms of [2, 4, 5]) await touch('touchMove', [await pointIn(page.getByTestId('slide'), 0.8 - ms / 25.5)]);
    await touch('touchEnd', []);
    await expectLag(page, '8.0 ms');
  });

  test('nothing scrolls sideways', async ({ page }) => {
    const states = [
      'lesson=amdf',
      'lesson=halving',
      'noFundamental=true',
      'panel=peak',
      'panel=compare',
      'source=recording',
    ];
    for (const state of [...states, ...states.map((each) => `${each}&projector=true`)]) {
      await openView(page, `learn?${state}`);
      await expectNoSidewaysScroll(page);
    }
    await openView(page, 'learn?panel=experiments&experiment=interpolation');
    await button(page, 'Run').tap();
    await expect(page.getByRole('table')).toHaveCount(4);
    await expectNoSidewaysScroll(page);
  });
});
