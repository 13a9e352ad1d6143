import { decodeWav } from '../../src/formats/audio/wav.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { allowCrashes, crashProcessor, unplugMicrophone } from './support/faults.ts';
import { button, openProbed } from './support/live.ts';
import {
  areTakesFinished,
  downloaded,
  expectMedian,
  fileOf,
  inDatabase,
  listed,
  nameField,
  openFile,
  recordFor,
  secondsIn,
  storedCounts,
  takeSeconds,
} from './support/takes.ts';
import { expect, expectAccessible, openView, test } from './support/test.ts';

test('a recording is kept through a reload, and can be reopened, renamed and deleted', async ({ page }) => {
  await openProbed(page, 'takes');
  await recordFor(page, 2);
  await expectAccessible(page);
  await button(page, 'Stop recording').click();
  await expectMedian(page, 220);
  await expect.poll(() => page.evaluate(() => probe.openContexts)).toBe(0);
  const seconds = await takeSeconds(page);
  await nameField(page).fill('Warm-up');
  await nameField(page).press('Enter');
  await expect(listed(page)).toContainText(['Warm-up']);
  await openFile(page);
  await expect.poll(async () => (await storedCounts(page))[0]).toBe(2);

  await page.reload();
  await listed(page).filter({ hasText: 'Warm-up' }).click();
  await expect(nameField(page)).toHaveValue('Warm-up');
  await expectMedian(page, 220);
  const { samples, sampleRate } = decodeWav((await downloaded(page, 'WAV')).bytes);
  expect(samples.length / sampleRate).toBeCloseTo(seconds, 1);
  expect(trackSamples(samples, sampleRate).filter(({ f0 }) => Math.abs(f0 - 220) < 3).length).toBeGreaterThan(
    50 * seconds,
  );

  await button(page, 'Delete take').click();
  await expectAccessible(page);
  await button(page, 'Keep').click();
  await expect(listed(page)).toHaveCount(2);
  await button(page, 'Delete take').click();
  await button(page, 'Delete').click();
  await expect(nameField(page)).toHaveValue('notes');
  await expect.poll(async () => (await storedCounts(page))[0]).toBe(1);
});

for (const ending of ['reload', 'crash']) {
  test(`a ${ending} while recording loses under two seconds`, async ({ page, context }, info) => {
    await openView(page, 'takes');
    await recordFor(page, 4);
    // The page ends itself as its counter turns, so the length recorded is known.
    const shown = page.waitForEvent('console', (message) => message.text().startsWith('recorded '));
    await page.getByTestId('recorded-time').evaluate((counter, ending) => {
      new MutationObserver((_, observer) => {
        observer.disconnect();
        console.log(`recorded ${counter.textContent}`);
        if (ending === 'reload') location.reload();
        else for (;;);
      }).observe(counter, { characterData: true, childList: true, subtree: true });
    }, ending);
    const recorded = secondsIn((await shown).text().slice('recorded '.length));
    // A page that hangs and is killed runs none of its handlers.
    if (ending === 'crash') await page.close();
    const next = ending === 'crash' ? await context.newPage() : page;
    if (ending === 'crash') await openView(next, 'takes');
    await expectMedian(next, 220);
    const lost = recorded - (await takeSeconds(next));
    info.annotations.push({ type: 'seconds lost', description: lost.toFixed(2) });
    expect(lost).toBeLessThan(2);
    await expect(listed(next)).toContainText(['unfinished']);
  });
}

test('the take so far is kept when the microphone is unplugged', async ({ page }) => {
  await openProbed(page, 'takes');
  await recordFor(page, 2);
  await unplugMicrophone(page);
  await expect(page.getByTestId('problem')).toContainText('was disconnected');
  await button(page, 'Stop recording').click();
  await expect(nameField(page)).toHaveValue('Take 1');
  // The take is shown before its last piece has been written.
  await expect.poll(() => areTakesFinished(page)).toEqual([true]);
  await page.reload();
  await expectMedian(page, 220);
  expect(await takeSeconds(page)).toBeGreaterThanOrEqual(2);
});

test('a recording outlasts a crash of the tracker, and is kept when the tracker gives up', async ({ page }) => {
  await allowCrashes(page);
  await openProbed(page, 'takes');
  await recordFor(page, 2);
  await crashProcessor(page);
  await expect(button(page, 'Stop recording')).toBeVisible();
  while (await page.evaluate(() => probe.openContexts)) await crashProcessor(page);
  await expect(page.getByText('The take so far is kept')).toBeVisible();
  await expectMedian(page, 220);
  expect(await takeSeconds(page)).toBeGreaterThanOrEqual(2);
});

test('when storage fills while recording, the page says so, offers all of it, and stores it later', async ({
  page,
  context,
  baseURL,
}) => {
  await openView(page, 'takes');
  const devtools = await context.newCDPSession(page);
  const { origin } = new URL(baseURL);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 100_000 });
  await recordFor(page, 4);
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await button(page, 'Stop recording').click();
  await expect(listed(page)).toContainText(['not stored']);
  await expectAccessible(page);
  const seconds = await takeSeconds(page);
  const { samples, sampleRate } = decodeWav((await downloaded(page, 'Download Take 1')).bytes);
  expect(samples.length / sampleRate).toBeCloseTo(seconds, 1);
  expect(seconds).toBeGreaterThanOrEqual(4);

  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await button(page, 'Try again').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.reload();
  expect((await downloaded(page, 'WAV')).bytes).toHaveLength(44 + 2 * samples.length);
});

test('without storage, a take can still be used, renamed and downloaded', async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('', 'SecurityError');
    };
  });
  await openView(page, 'takes');
  await expect(page.getByRole('alert')).toContainText('storage is unavailable');
  await openFile(page);
  await nameField(page).fill('Kept');
  await nameField(page).press('Enter');
  expect(await downloaded(page, 'Download Kept')).toEqual({ name: 'Kept.wav', bytes: fileOf('').buffer });
});

test('a take of version 1 opens, and what a later release stored is refused and left alone', async ({ page }) => {
  await openView(page, 'takes');
  await expect(page.getByText('Record a take')).toBeVisible();
  await inDatabase(page, (database) => {
    const transaction = database.transaction(['takes', 'pieces'], 'readwrite');
    const info = {
      createdAt: 1.8e12,
      sampleRate: 8000,
      durationSeconds: 0.03,
      options: { method: 'wacf' },
      isFinished: true,
    };
    transaction.objectStore('takes').put({ ...info, version: 1, id: 'old', name: 'Old' });
    transaction.objectStore('takes').put({ ...info, version: 3, id: 'new', name: 'New' });
    for (const [index, f0] of [
      [0, [100, 0]],
      [1, [400]],
    ]) {
      const audio = new Blob([new Int16Array(80 * f0.length).fill(8192)]);
      const columns = {
        f0: Float64Array.from(f0),
        confidence: Float64Array.from(f0, () => 0.5),
        levelsDb: Float64Array.from(f0, () => -20),
      };
      transaction.objectStore('pieces').put({ audio, ...columns }, ['old', index]);
    }
    return new Promise((resolve) => (transaction.oncomplete = () => resolve(0)));
  });
  await openView(page, 'takes?id=old');
  expect(String((await downloaded(page, 'CSV')).bytes)).toBe(
    'time,f0,confidence\n0.00,100.000,0.500\n0.01,0.000,0.500\n0.02,400.000,0.500\n',
  );
  expect([...decodeWav((await downloaded(page, 'WAV')).bytes).samples]).toEqual(Array(240).fill(0.25));
  await listed(page).filter({ hasText: 'New' }).click();
  await expect(page.getByRole('alert')).toContainText('stored by a newer etapitch');

  await storedCounts(page, 3);
  await openView(page, 'takes');
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('stored by a newer etapitch');
  expect(await storedCounts(page)).toEqual([2, 2]);
});

test('two tabs show each other’s changes', async ({ page, context }) => {
  const other = await context.newPage();
  await openView(other, 'takes');
  await openView(page, 'takes');
  await openFile(page);
  await expect(nameField(other)).toHaveValue('notes');
  await button(other, 'Delete take').click();
  await button(other, 'Delete').click();
  await expect(page.getByRole('alert')).toContainText('may have been deleted');
});
