// What other engines do to the page, imitated in Chromium.
import { button, expectReading } from './support/live.ts';
import { expect, openView, startMicrophone, test } from './support/test.ts';

test('every plot survives empty style sheets', async ({ page }) => {
  await page.route('**/*.css', (route) => route.fulfill({ contentType: 'text/css', body: '' }));
  for (const view of ['learn', 'tones', 'sing', 'live']) await openView(page, view);
  await startMicrophone(page);
  await expectReading(page, 220);
  const sides = await page
    .locator('.uplot canvas')
    .evaluateAll((all) => all.flatMap(({ width, height }) => [width, height]));
  expect(sides.length).toBeGreaterThan(8);
  expect(sides.filter((side) => !(side > 0 && side <= 4096))).toEqual([]);
});

test('sound overrides the silent switch, but never while the microphone is wanted', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.audioSession = { type: 'auto' };
    const { getUserMedia } = MediaDevices.prototype;
    MediaDevices.prototype.getUserMedia = function (constraints) {
      if (navigator.audioSession.type === 'playback') throw new DOMException('Not for recording', 'InvalidStateError');
      return getUserMedia.call(this, constraints);
    };
  });
  const expectType = (type) => expect.poll(() => page.evaluate(() => navigator.audioSession.type)).toBe(type);
  await openView(page, 'learn?lesson=periodicity');
  await button(page, 'Listen').click();
  await expectType('playback');
  await page.getByRole('link', { name: 'Live' }).click();
  await expectType('auto');
  await button(page, 'Synthetic voice').click();
  await expectType('playback');
  await button(page, 'Stop').click();
  await startMicrophone(page);
  await expectType('auto');
});

test('a dragged slider rewrites the address at a pace that Safari allows, and survives a refusal', async ({ page }) => {
  await page.addInitScript(() => {
    const { replaceState } = history;
    globalThis.rewrites = [];
    history.replaceState = (...given) => {
      if (rewrites.push(performance.now()) === 2) throw new DOMException('Too many', 'SecurityError');
      replaceState.apply(history, given);
    };
  });
  await openView(page, 'learn?lag=1');
  const slider = page.getByRole('slider', { name: 'Lag τ' }).last();
  await slider.evaluate(async (input) => {
    for (let step = 0; step < 110; step++) {
      input.value = String(2 + (step % 100));
      input.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await slider.fill('150');
  await expect(page).toHaveURL(/lag=150/);
  const times = await page.evaluate(() => rewrites);
  expect(times.length).toBeGreaterThan(10);
  expect(times.filter((time) => time - times[0] <= 30_000).length).toBeLessThan(100);
});
