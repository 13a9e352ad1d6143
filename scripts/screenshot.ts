// Takes docs/screenshot.png from the built page: `npx tsx scripts/screenshot.ts`.
import { withLivePage } from './live-page.ts';

await withLivePage({ viewport: { width: 1280, height: 780 }, deviceScaleFactor: 1.5 }, async (page) => {
  await page.getByRole('button', { name: 'Synthetic voice' }).click();
  // Halting the audio behind the page's back keeps the look of a running page, which Pause would not.
  await page.waitForFunction(() => probe.newestFrameSeconds > 8.6, null, { polling: 10 });
  await page.evaluate(() => {
    probe.context.resume = async () => {};
    Object.defineProperty(probe.context, 'currentTime', { get: Math.random });
    return probe.context.suspend();
  });
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/screenshot.png' });
});
