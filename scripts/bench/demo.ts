// How many new pictures of its curves the demonstration draws in a second, at 1280×720. Needs `npm run build`.
import { setTimeout as sleep } from 'node:timers/promises';
import { textTable } from '../../src/cli/text-table.ts';
import { processorClock, withLivePage } from '../live-page.ts';

/** Long enough to fill the strip of contour, so that it scrolls. */
const WARM_UP_MS = 5000;
const MEASURED_MS = 6000;
const LINKS = ['show=stacked', 'show=overlaid', 'show=stacked&snr=0'];
const TARGET_PER_SECOND = 24;

/** Runs in the page. A picture counts once, and only if the first plot's line differs from the one before. */
async function countPictures(measuredMs: number) {
  const canvas = document.querySelector('[data-testid="lag-curves"] canvas') as HTMLCanvasElement;
  const ctx = canvas.getContext('2d') as CanvasRenderingContext2D;
  const [{ lineTo, clearRect }, start] = [CanvasRenderingContext2D.prototype, performance.now()];
  let [sum, lastSum, pictures, screenFrames] = [0, 0, 0, 0];
  ctx.clearRect = (...box) => {
    sum = 0;
    clearRect.apply(ctx, box);
  };
  ctx.lineTo = (x, y) => {
    sum += x * y;
    lineTo.call(ctx, x, y);
  };
  for (; performance.now() - start < measuredMs; screenFrames++) {
    await new Promise(requestAnimationFrame);
    if (sum !== lastSum) pictures++;
    lastSum = sum;
  }
  return [pictures, screenFrames].map((count) => (1000 * count) / (performance.now() - start));
}

export default async function benchDemo(): Promise<void> {
  const options = { viewport: { width: 1280, height: 720 }, probed: false, unbrokenSeconds: 40 };
  await withLivePage(options, async (page) => {
    const home = page.url();
    await page.goto(`${home}#demo`);
    await page.locator('.demo').getByRole('button', { name: 'Start microphone' }).click();
    await sleep(WARM_UP_MS);
    const read = await processorClock(page);
    const rows = [];
    for (const link of LINKS) {
      await page.goto(`${home}#demo?${link}`);
      await sleep(500);
      const before = await read();
      const rates = await page.evaluate(countPictures, MEASURED_MS);
      const after = await read();
      // On a busy machine the rates fall, but this still shows what an idle one could do.
      const cpuMs = (1e6 * (after.cpuSeconds - before.cpuSeconds)) / (after.atMs - before.atMs) / rates[0];
      rows.push([link, ...[...rates, cpuMs].map((figure) => figure.toFixed(1))]);
    }
    console.log(
      textTable([['#demo?', 'new pictures a second', 'screen frames a second', 'processor ms a picture'], ...rows]),
    );
    console.log(`The target is ${TARGET_PER_SECOND} new pictures a second.`);
  });
}
