import { allowCrashes, crashProcessor, denyMicrophone, plugMicrophoneIn, unplugMicrophone } from './support/faults.ts';
import { button, expectFreshPitch, problem, startProbed, waitForFrames } from './support/live.ts';
import { expect, test } from './support/test.ts';

const storedTakes = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('etapitch-takes'));
    return result(database.transaction('takes').objectStore('takes').getAll());
  });

test('one take runs through a crash, an unplugging and a suspension, and survives a withdrawn permission', async ({
  page,
}) => {
  await allowCrashes(page);
  await startProbed(page);
  await button(page, 'Record').click();
  await expect(page.getByRole('banner')).toContainText('Recording');
  const clock = () => page.evaluate(() => probe.newestFrameSeconds);
  const start = await clock();
  await waitForFrames(page, 100);
  await crashProcessor(page);
  await unplugMicrophone(page);
  await expect(problem(page)).toContainText('was disconnected');
  await plugMicrophoneIn(page);
  await page.evaluate(() => probe.context.suspend());
  await expectFreshPitch(page, 220);
  const end = await clock();
  await denyMicrophone(page);
  await expect(problem(page)).toContainText('was withdrawn');
  await expect(page.getByRole('link', { name: 'Open Take 1' })).toBeVisible();
  await expect.poll(() => storedTakes(page)).toMatchObject([{ isFinished: true }]);
  const [{ durationSeconds }] = await storedTakes(page);
  expect(durationSeconds).toBeGreaterThan(end - start - 0.05);
});
