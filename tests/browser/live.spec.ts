import { join } from 'node:path';
import { CORPUS, readLabelledClip } from '../../scripts/corpus.ts';
import { scoreContour } from '../../src/evaluation/metrics.ts';
import { DEFAULT_METHOD, METHOD_NAMES } from '../../src/methods/table.ts';
import { PitchTracker } from '../../src/tracker/pitch-tracker.ts';
import { button, expectFreshPitch, expectReading, openProbed, startProbed, waitForFrames } from './support/live.ts';
import { expect, needsCorpus, openView, startMicrophone, test, tone } from './support/test.ts';

const caption = (page, id) => page.getByTestId(`curve-${id}`).locator('figcaption span');

/** The heights, as shares of the plot's, of the pixels in the contour's colour. */
const contourHeights = (page) =>
  page.locator('.timeline-tape canvas').evaluateAll((tiles) => {
    const rows = [];
    for (const tile of tiles) {
      const { data, width, height } = tile.getContext('2d').getImageData(0, 0, tile.width, tile.height);
      for (let i = 0; i < data.length; i += 4)
        if (data[i] === 0x5a && data[i + 2] === 0xd1) rows.push(i / 4 / width / height);
    }
    return rows.sort((a, b) => a - b);
  });

test('a tone reads right, and is drawn level in the middle of the range', async ({ page }) => {
  await startProbed(page);
  await expect(page.getByTestId('note')).toHaveText('A3');
  await expect(page.getByTestId('cents')).toHaveText(/^[+−]?[0-3]$/);
  await expect(page.getByTestId('level')).toHaveAttribute('style', /scaleX\(0\.8/);
  await expect(page.getByText('Clipping')).toBeHidden();
  await waitForFrames(page, 150);
  await expect(async () => {
    const heights = await contourHeights(page);
    expect(heights.length).toBeGreaterThan(100);
    const [top, bottom] = [0.25, 0.75].map((share) => heights[Math.floor(share * heights.length)]);
    expect(bottom - top).toBeLessThan(0.02);
    expect(Math.abs(top - 0.48)).toBeLessThan(0.2);
  }).toPass();
});

test('a new note is shown as it is heard, and digits within a note wait for the beat', async ({ page }) => {
  await startProbed(page);
  const shownAfter = (f0) =>
    page.evaluate(async (f0) => {
      // Far ahead of the frames, so that none of them replaces it.
      const data = { kind: 'news', frame: 100_000 + Math.round(f0), f0 };
      probe.node.port.dispatchEvent(new MessageEvent('message', { data }));
      await new Promise(requestAnimationFrame);
      return document.querySelector('[data-testid="f0"]').textContent;
    }, f0);
  expect([await shownAfter(330), await shownAfter(336), await shownAfter(349)]).toEqual(['330.0', '330.0', '349.0']);
});

test('ACF, AMDF and η mark the period and share a cursor', async ({ page }) => {
  await startProbed(page);
  await button(page, 'More tools').click();
  await page.getByRole('radio', { name: 'η alone' }).check();
  for (const id of ['acf', 'eta']) await expect(caption(page, id)).toHaveText(/^4\.5\d ms · 2(19|2[01])\.\d Hz$/);
  // The AMDF's notches are all as deep, so it may choose any multiple of the period.
  await expect(caption(page, 'amdf')).toHaveText(/^(4\.5|9\.[01]|13\.6|18\.[12])\d ms/);
  await page.getByTestId('curve-acf').locator('.u-over').hover();
  for (const id of ['acf', 'amdf', 'eta']) await expect(caption(page, id)).toHaveText(/\d at 10\.[12]\d ms · 9[78]/);
});

test('pause holds the clock, and stop releases the microphone', async ({ page }) => {
  await startProbed(page);
  await button(page, 'Pause').click();
  await page.waitForFunction(() => probe.context.state === 'suspended');
  await expect(page.getByTestId('status')).toHaveText('Paused');
  await expectReading(page, 220);
  await button(page, 'Resume').click();
  await expectFreshPitch(page, 220);
  expect(await page.evaluate(() => probe.lostFrames)).toBe(0);
  await button(page, 'Stop').click();
  await page.waitForFunction(() => probe.track.readyState === 'ended' && probe.context.state === 'closed');
  await expect(page.getByTestId('f0')).toHaveText('–');
  await expect(button(page, 'Start microphone')).toBeFocused();
});

test('every method and range takes over without a restart or a lost frame', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(() => (globalThis.firstNode = probe.node));
  await button(page, 'Settings').click();
  for (const name of METHOD_NAMES) {
    await page.getByLabel('Method', { exact: true }).selectOption(name);
    await waitForFrames(page, 20);
    for (const id of ['acf', 'amdf', 'eta']) await expect(caption(page, id), name).toHaveText(/Hz/);
  }
  await page.getByLabel('Method', { exact: true }).selectOption(DEFAULT_METHOD);
  await page.getByRole('radio', { name: 'Voice', exact: true }).check();
  await expectFreshPitch(page, 220);
  expect(await page.evaluate(() => [probe.node === firstNode, probe.lostFrames, probe.lostSamples])).toEqual([
    true,
    0,
    0,
  ]);
});

test.describe('a loud, high tone', () => {
  test.use({ microphone: tone(660, 3) });

  test('warns of clipping, and is out of the speech range', async ({ page }) => {
    await openView(page);
    await startMicrophone(page);
    await expect(page.getByTestId('note')).toHaveText('E5');
    await expect(page.getByText('Clipping')).toBeVisible();
    await button(page, 'Settings').click();
    await page.getByRole('radio', { name: 'Speech' }).check();
    await expect(page.getByTestId('outside')).toContainText('Above the range');
    await expect(page.getByTestId('f0')).toHaveText('–');
  });
});

test('the synthetic voice sings through the worklet without a microphone', async ({ page }) => {
  await openProbed(page);
  await page.evaluate(() => (probe.frames = []));
  await button(page, 'Synthetic voice').click();
  for (const hz of [220, 261.6, 329.6]) {
    await page.waitForFunction((hz) => probe.frames.filter(({ f0 }) => Math.abs(f0 / hz - 1) < 0.01).length > 15, hz);
  }
  expect(await page.evaluate(() => probe.track)).toBeUndefined();
});

test.describe('a real singer', () => {
  const name = 'mir1k-amy_4_11';
  needsCorpus();
  test.use({ microphone: { path: join(CORPUS, 'singing', `${name}.wav`) } });

  test('is tracked as the reference has it, and as the library tracks the same samples', async ({ page }) => {
    const clip = readLabelledClip('singing', name);
    const clipFrames = Math.ceil((100 * clip.samples.length) / clip.sampleRate);
    await openProbed(page);
    await page.evaluate(() => Object.assign(probe, { frames: [], samples: [] }) && undefined);
    await startMicrophone(page);
    // The file starts before the worklet does, so the whole of it is heard only the second time round.
    await waitForFrames(page, 2 * clipFrames + 50);
    await button(page, 'Stop').click();
    const heard = await page.evaluate(() => ({
      frames: probe.frames,
      sampleRate: probe.context.sampleRate,
      samples: new Float32Array(probe.samples.flatMap((block) => [...block])),
    }));

    const expected = [];
    const options = { sampleRate: heard.sampleRate, preset: 'instrument' };
    new PitchTracker({ ...options, onFrame: ({ f0 }) => expected.push(f0) }).push(heard.samples);
    // Engines may differ in the last bit of a power.
    expect(heard.frames.filter(({ f0 }, i) => !(Math.abs(f0 - expected[i]) < 1e-6))).toEqual([]);

    // The fake microphone slips when the machine is busy, so each second of the clip finds its own place.
    const f0s = heard.frames.map(({ f0 }) => f0);
    const placed = [];
    for (let second = 0; second < clipFrames / 100; second++) {
      const points = clip.reference.filter(({ time }) => Math.floor(time) === second);
      const heardAt = (shift) => points.map(({ time }) => f0s[Math.round(100 * time) + shift] ?? 0);
      const distance = (shift) =>
        heardAt(shift).reduce((sum, f0, i) => sum + Math.min(20, Math.abs(f0 - points[i].f0)), 0);
      const shifts = Array.from({ length: clipFrames + 100 }, (_, shift) => [shift, distance(shift)]);
      const [best] = shifts.reduce((a, b) => (b[1] < a[1] ? b : a));
      placed.push(...heardAt(best).map((f0, i) => ({ time: points[i].time, f0 })));
    }
    const scores = scoreContour(clip.reference, placed);
    console.log(`${name} through the microphone: F1 ${scores.f1.toFixed(3)} within 50 cents`);
    expect(scores.f1).toBeGreaterThan(0.9);
  });
});
