// `npm run soak [minutes]`: leaves the live view running, and fails if a frame is lost or memory grows.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from '@playwright/test';
import { median } from '../src/contour/statistics.ts';
import { withLivePage } from './live-page.ts';

const READINGS = 30;
/** The first readings are taken while the minute of history and the audio thread's rings are still filling. */
const WARM_UP_READINGS = 4;
const COMPARED_READINGS = 5;
const ALLOWED_GROWTH_MB = { heapMb: 1, processMb: 15 };

const minutes = Number(process.argv[2] ?? 30);
if (!(minutes > 0)) throw new RangeError(`The length must be a number of minutes, not "${process.argv[2]}".`);

await withLivePage({}, async (page) => {
  const pageTools = await page.context().newCDPSession(page);
  const browserTools = await (page.context().browser() as Browser).newBrowserCDPSession();

  /** The renderer's process holds the audio thread too, which the page's heap does not. */
  async function readMemory() {
    await pageTools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await pageTools.send('Runtime.getHeapUsage');
    const { processInfo } = await browserTools.send('SystemInfo.getProcessInfo');
    const [busiest] = processInfo.filter(({ type }) => type === 'renderer').sort((a, b) => b.cpuTime - a.cpuTime);
    const residentKib = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(busiest.id)]));
    return { heapMb: usedSize / 1e6, processMb: (residentKib * 1024) / 1e6 };
  }

  await page.getByRole('button', { name: 'Start microphone' }).click();
  await page.waitForFunction(() => probe.frameCount > 0);
  const start = Date.now();
  const readings: Awaited<ReturnType<typeof readMemory>>[] = [];
  for (let i = 1; i <= READINGS; i++) {
    await sleep(Math.max(0, start + (i * minutes * 60_000) / READINGS - Date.now()));
    const memory = await readMemory();
    readings.push(memory);
    const frames = await page.evaluate(() => probe.frameCount);
    console.log(
      `${i}/${READINGS}: ${frames} frames, heap ${memory.heapMb.toFixed(2)} MB, process ${memory.processMb.toFixed(0)} MB`,
    );
  }

  // Once the clock has stopped, every frame but those still inside the tracker's delay must arrive.
  await page.getByRole('button', { name: 'Pause' }).click();
  const wallSeconds = (Date.now() - start) / 1000;
  await page.waitForFunction(
    () => probe.context.state === 'suspended' && probe.context.currentTime - probe.newestFrameSeconds < 0.1,
  );
  const [frames, lostFrames, lostSamples] = await page.evaluate(() => [
    probe.frameCount,
    probe.lostFrames,
    probe.lostSamples,
  ]);
  console.log(`${frames} frames in ${wallSeconds.toFixed(0)} s; ${lostFrames} frames and ${lostSamples} samples lost`);
  let passed = lostFrames + lostSamples === 0;
  for (const kind of ['heapMb', 'processMb'] as const) {
    const values = readings.slice(WARM_UP_READINGS).map((reading) => reading[kind]);
    const [early, late] = [values.slice(0, COMPARED_READINGS), values.slice(-COMPARED_READINGS)].map((part) =>
      median(part),
    );
    console.log(`${kind}: ${early.toFixed(2)} early, ${late.toFixed(2)} late (may grow by ${ALLOWED_GROWTH_MB[kind]})`);
    passed &&= late - early <= ALLOWED_GROWTH_MB[kind];
  }
  console.log(passed ? 'Passed' : 'Failed');
  process.exitCode = passed ? 0 : 1;
});
