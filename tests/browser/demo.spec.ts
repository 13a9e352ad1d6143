// The demonstration, as a lecturer uses it.
import { synthesiseTone } from '../../src/synthesis/tone.ts';
import { writeWav } from './support/browser.ts';
import { button, expectReading, openProbed, waitForFrames } from './support/live.ts';
import { expect, expectAccessible, openView, startMicrophone, test, tone } from './support/test.ts';

test.use({ microphone: tone(200) });

const chosen = (page, rival) => page.getByTestId(`choice-${rival}`).locator('b');
const plots = (page) => page.getByTestId('lag-curves').locator('.u-over');
const addressOf = (page) => Object.fromEntries(new URLSearchParams(page.url().split('?')[1]));

/** Counts the areas inside the axes alone. */
async function expectCurvesFill(page, share) {
  await expect(async () => {
    const { filled, overflow, hidden } = await plots(page).evaluateAll((areas) => {
      const { scrollWidth, scrollHeight } = document.documentElement;
      const isOutside = ({ right, bottom }) => right > innerWidth || bottom > innerHeight;
      return {
        filled: areas.reduce((sum, area) => sum + area.clientWidth * area.clientHeight, 0) / innerWidth / innerHeight,
        overflow: [scrollWidth - innerWidth, scrollHeight - innerHeight],
        hidden: [...document.querySelectorAll('main button')].filter((each) => isOutside(each.getBoundingClientRect()))
          .length,
      };
    });
    expect({ overflow, hidden }).toEqual({ overflow: [0, 0], hidden: 0 });
    expect(filled).toBeGreaterThanOrEqual(share);
  }).toPass();
}

test('the curves fill the screen in every layout, and mark the period and its runner-up', async ({ page }) => {
  await openView(page, 'demo');
  await startMicrophone(page);
  for (const rival of ['acf', 'amdf', 'eta']) await expect(chosen(page, rival)).toHaveText('200 Hz');
  await expect(page.getByTestId('choice-eta').locator('span')).toHaveText('100 Hz');
  for (const [name, count] of [
    ['Overlaid', 1],
    ['AMDF', 1],
    ['Stacked', 3],
  ]) {
    await page.getByRole('radio', { name }).click();
    await expect(plots(page)).toHaveCount(count);
    for (const height of [720, 600]) {
      await page.setViewportSize({ width: 1280, height });
      await expectCurvesFill(page, 0.45);
    }
  }
  await button(page, 'Freeze').click();
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 700 });
  await expectCurvesFill(page, 0.15);
});

test('keys and a clicker drive it, whatever was clicked last, and the address holds its state', async ({ page }) => {
  await openProbed(page, 'demo');
  await page.keyboard.press('m');
  await expect(chosen(page, 'eta')).toHaveText('200 Hz');
  await waitForFrames(page, 100);
  const status = page.getByTestId('status');
  const controls = [
    page.getByRole('radio', { name: 'Overlaid' }),
    page.getByLabel('Noise'),
    button(page, 'Next frame'),
  ];
  for (const control of controls) {
    await control.click();
    await page.keyboard.press('Escape');
    await expect(status).toHaveAttribute('data-state', 'running');
    await page.keyboard.press('Space');
    await expect(status).toContainText('Frozen');
    const before = addressOf(page);
    await page.keyboard.press('ArrowLeft');
    await expect.poll(() => addressOf(page)).toEqual({ ...before, at: String(Number((before.at - 0.01).toFixed(2))) });
  }

  await page.keyboard.press('Escape');
  for (let step = 0; step < 9; step++) await page.keyboard.press('ArrowUp');
  await expect(page.getByLabel('Noise')).toHaveAttribute('aria-valuetext', '−10 dB SNR');
  await page.keyboard.press('PageUp');
  await expect(page.getByText('They disagree')).toBeVisible();
  const answers = await Promise.all(['acf', 'amdf', 'eta'].map((rival) => chosen(page, rival).textContent()));
  expect(new Set(answers).size).toBeGreaterThan(1);

  // The axis runs to 20.4 ms, and the frame to 25.6 ms.
  const curves = await plots(page).boundingBox();
  await page.mouse.click(curves.x + (curves.width * 10) / 20.4, curves.y + 50);
  await expect(page.getByTestId('lag')).toContainText('τ = 10.0 ms');
  const frame = await page.getByTestId('frame').locator('.u-over').boundingBox();
  await page.mouse.move(frame.x + frame.width / 2, frame.y + 10);
  await page.mouse.down();
  await page.mouse.move(frame.x + frame.width / 4, frame.y + 10);
  await page.mouse.up();
  await expect(page.getByTestId('lag')).toContainText('τ = 3.6 ms');
  for (const key of ['Shift+ArrowRight', '3']) await page.keyboard.press(key);
  await expect.poll(() => addressOf(page)).toMatchObject({ show: 'acf', snr: '-10', lag: '37' });

  await page.keyboard.press('f');
  await expect(page.getByRole('navigation')).toBeHidden();
  await page.keyboard.press('f');
  await expect(page.getByRole('navigation')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('radio', { name: 'ACF' })).toBeChecked();
  await expect(page.getByLabel('Noise')).toHaveAttribute('aria-valuetext', '−10 dB SNR');
  await expect(page.getByTestId('lag')).toContainText('τ = 3.7 ms');
});

test('the source may be the synthetic voice or a file, and a bad file is explained', async ({ page }, info) => {
  await openView(page, 'demo?source=synthetic');
  await page.keyboard.press('Space');
  await expect(page.getByTestId('status')).toHaveText('Synthetic voice on');
  await expect(chosen(page, 'acf')).toHaveText(/^\d{3} Hz$/);
  const input = page.getByLabel('Open file');
  await input.setInputFiles({ name: 'notes.wav', mimeType: 'audio/wav', buffer: Buffer.from('No sound here') });
  await expect(page.getByRole('alert')).toContainText('notes.wav: ');
  const samples = synthesiseTone({ sampleRate: 22_050, seconds: 2, pitch: 125, harmonics: [1, 0.6, 0.4] });
  await input.setInputFiles(writeWav(info.outputPath('low.wav'), samples, 22_050));
  await expect(page.getByTestId('status')).toHaveText('low.wav');
  await expect(chosen(page, 'eta')).toHaveText('125 Hz');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('Live leads to it, with the moment that is being examined', async ({ page }) => {
  await openProbed(page);
  await startMicrophone(page);
  await expectReading(page, 200);
  await button(page, 'Projector').click();
  await expect(chosen(page, 'eta')).toHaveText('200 Hz');
  await page.goBack();
  await waitForFrames(page, 100);
  const cursor = page.getByRole('slider', { name: 'Cursor' });
  await cursor.press('ArrowDown');
  const seconds = Number(await cursor.getAttribute('aria-valuenow')).toFixed(2);
  await page.getByTestId('curve-amdf').click();
  await expect(page.getByTestId('status')).toContainText(`Frozen at ${seconds} s`);
});

test.describe('embedded', () => {
  test.use({ permissions: ['microphone', 'clipboard-read', 'clipboard-write'] });

  test('the copied code shows it in a slide, with no navigation', async ({ page, baseURL }) => {
    await openView(page, 'demo?show=overlaid');
    await button(page, 'More').click();
    await button(page, 'Copy embed code').click();
    await expect(page.getByText('Copied.')).toBeVisible();
    const body = await page.evaluate(() => navigator.clipboard.readText());
    expect(body).toContain('allow="microphone"');
    await page.context().route('**/slide.html', (route) => route.fulfill({ contentType: 'text/html', body }));
    await page.goto(`${baseURL}slide.html`);
    const slide = page.frameLocator('iframe');
    await startMicrophone(slide);
    await expect(chosen(slide, 'eta')).toHaveText('200 Hz');
    await expect(slide.getByRole('radio', { name: 'Overlaid' })).toBeChecked();
    await expect(slide.getByRole('link')).toHaveCount(0);
  });
});

test.describe('embedded, where a service worker is allowed', () => {
  test.use({ serviceWorkers: 'allow' });

  test('it fits 800×450, and stores nothing', async ({ page }) => {
    await page.setViewportSize({ width: 800, height: 450 });
    await openView(page, 'demo?embed=1');
    await expectCurvesFill(page, 0.4);
    await startMicrophone(page);
    await expect(chosen(page, 'eta')).toHaveText('200 Hz');
    for (const key of ['ArrowUp', '2', 'Space']) await page.keyboard.press(key);
    await expect(page).toHaveURL(/embed=1&show=overlaid&snr=30&at=/);
    await expect(page.getByTestId('status')).toContainText('Microphone on');
    await expectCurvesFill(page, 0.4);
    await expectAccessible(page);
    const stored = await page.evaluate(async () => [
      ...Object.keys({ ...localStorage, ...sessionStorage }),
      ...(await indexedDB.databases()),
      ...(await caches.keys()),
      ...(await navigator.serviceWorker.getRegistrations()),
    ]);
    expect(stored).toEqual([]);
  });
});
