// Takes the README's pictures from the built page: `npx tsx scripts/screenshot.ts`.
import { withLivePage } from './live-page.ts';

const PICTURES = [
  { path: 'docs/screenshot.png', hash: '', height: 780, deviceScaleFactor: 1.5 },
  { path: 'docs/pictures/demo.png', hash: 'demo?show=overlaid', height: 720, deviceScaleFactor: 1 },
];

for (const { path, hash, height, deviceScaleFactor } of PICTURES)
  await withLivePage({ viewport: { width: 1280, height }, deviceScaleFactor }, async (page) => {
    await page.goto(`${page.url().split('#')[0]}#${hash}`);
    await page.locator(`main[data-view="${hash.split('?')[0] || 'live'}"][aria-busy="false"]`).waitFor();
    await page.getByRole('button', { name: 'Synthetic voice' }).click();
    // Halting the audio behind the page's back keeps the look of a running page, which Pause would not.
    await page.waitForFunction(() => probe.newestFrameSeconds > 8.6, null, { polling: 10 });
    await page.evaluate(() => {
      probe.context.resume = async () => {};
      Object.defineProperty(probe.context, 'currentTime', { get: Math.random });
      return probe.context.suspend();
    });
    await page.mouse.move(0, 0);
    await page.screenshot({ path });
  });
