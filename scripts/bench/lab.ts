// The main thread's work while the teaching lab follows the microphone. Needs `npm run build`.
import { setTimeout as sleep } from 'node:timers/promises';
import { textTable } from '../../src/cli/text-table.ts';
import { withLivePage } from '../live-page.ts';

/** Long enough to fill the lab's five seconds of history. */
const WARM_UP_MS = 6000;
const MEASURED_MS = 6000;
const TOOLS = ['Lag', 'Peak', 'Compare'];

export default async function benchLab(): Promise<void> {
  await withLivePage({ viewport: { width: 1440, height: 1000 } }, async (page) => {
    await page.goto(`${page.url()}#learn?source=microphone&preset=voice&noise=white&snr=10`);
    await page.getByRole('button', { name: 'Start microphone' }).click();
    const tools = await page.context().newCDPSession(page);
    // The thread's own clock leaves out the time that a busy machine gives to other programs.
    await tools.send('Performance.enable', { timeDomain: 'threadTicks' });
    const read = async () => {
      const { metrics } = await tools.send('Performance.getMetrics');
      const workMs = 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN);
      return { workMs, atMs: performance.now() };
    };
    const rows = [];
    for (const tool of TOOLS) {
      await page.getByRole('radio', { name: tool }).check();
      await sleep(WARM_UP_MS);
      const counter = await page.getByTestId('frame-time').evaluateHandle((clock) => {
        const count = { screenFrames: 0, pictures: 0 };
        void (async () => {
          for (; ; count.screenFrames++) await new Promise(requestAnimationFrame);
        })();
        new MutationObserver(() => count.pictures++).observe(clock, { characterData: true, subtree: true });
        return count;
      });
      const before = await read();
      await sleep(MEASURED_MS);
      const after = await read();
      const { screenFrames, pictures } = await counter.jsonValue();
      const [workMs, seconds] = [after.workMs - before.workMs, (after.atMs - before.atMs) / 1000];
      const rates = [screenFrames, pictures].map((count) => (count / seconds).toFixed(0));
      rows.push([tool, (workMs / screenFrames).toFixed(2), ...rates]);
    }
    console.log(textTable([['tool', 'ms per displayed frame', 'frames a second', 'new pictures a second'], ...rows]));
  });
}
