// `npm run soak [minutes]`: leaves the live view running, and fails if a frame is lost or memory grows.
// It needs an idle machine: on a busy one, Chromium's fake microphone drops sound.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, CDPSession } from '@playwright/test';
import { median } from '../src/contour/statistics.ts';
import { withLivePage } from './live-page.ts';

const READINGS = 30;
/** Readings begin once the page's two minutes of history, and the audio thread's ring of samples, are full. */
const WARM_UP_SECONDS = 130;
/** A microphone is silent for a moment after it opens. */
const START_UP_FRAMES = 200;
const MAX_DELAY_SECONDS = 0.1;
/** A starved audio thread loses sound before the worklet sees it. That shows as an audio clock slower than the wall's. */
const MIN_CLOCK_RATIO = 0.999;
const COMPARED_READINGS = 5;
const ALLOWED_GROWTH_MB = { pageMb: 1, workletMb: 1, processMb: 15 };

const minutes = Number(process.argv[2] ?? 30);
if (!(minutes > 0)) throw new RangeError(`The length must be a number of minutes, not "${process.argv[2]}".`);

type Send = (method: 'HeapProfiler.collectGarbage' | 'Runtime.getHeapUsage') => Promise<unknown>;

/** Playwright has no handle on a worklet, so its commands are passed through the page's session. */
async function attachToWorklet(pageTools: CDPSession): Promise<Send> {
  const attached = new Promise<string>((resolve) => {
    pageTools.on(
      'Target.attachedToTarget',
      ({ sessionId, targetInfo }) => targetInfo.type === 'worklet' && resolve(sessionId),
    );
  });
  await pageTools.send('Target.setAutoAttach', { autoAttach: true, waitForDebuggerOnStart: false, flatten: false });
  const sessionId = await attached;
  return (method) =>
    new Promise((resolve, reject) => {
      pageTools.once('Target.receivedMessageFromTarget', ({ message }) => resolve(JSON.parse(message).result));
      pageTools
        .send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) })
        .catch(reject);
    });
}

/** What a thread still holds after a collection: its JavaScript objects, their buffers, and the browser's objects. */
async function retainedMb(send: Send): Promise<number> {
  await send('HeapProfiler.collectGarbage');
  const usage = (await send('Runtime.getHeapUsage')) as Record<string, number>;
  return (usage.usedSize + usage.embedderHeapUsedSize + usage.backingStorageSize) / 1e6;
}

await withLivePage(
  { viewport: { width: 800, height: 600 }, unbrokenSeconds: WARM_UP_SECONDS + 60 * (minutes + 1) },
  async (page) => {
    const pageTools = await page.context().newCDPSession(page);
    const browserTools = await (page.context().browser() as Browser).newBrowserCDPSession();

    async function readMemory() {
      const pageMb = await retainedMb((method) => pageTools.send(method));
      const workletMb = await retainedMb(sendToWorklet);
      const { processInfo } = await browserTools.send('SystemInfo.getProcessInfo');
      const [busiest] = processInfo.filter(({ type }) => type === 'renderer').sort((a, b) => b.cpuTime - a.cpuTime);
      const residentKib = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(busiest.id)]));
      return { pageMb, workletMb, processMb: (residentKib * 1024) / 1e6 };
    }

    await page.getByRole('button', { name: 'Start microphone' }).click();
    await page.waitForFunction((frames) => probe.frameCount > frames, START_UP_FRAMES);
    await page.evaluate(() => (probe.blankSamples = 0));
    const readAudioSeconds = () => page.evaluate(() => probe.context.currentTime);
    const audioStartSeconds = await readAudioSeconds();
    const start = Date.now();
    const sendToWorklet = await attachToWorklet(pageTools);
    const readings: Awaited<ReturnType<typeof readMemory>>[] = [];
    for (let i = 1; i <= READINGS; i++) {
      await sleep(Math.max(0, start + 1000 * WARM_UP_SECONDS + (i * minutes * 60_000) / READINGS - Date.now()));
      const memory = await readMemory();
      readings.push(memory);
      const [frames, blanks, atMs] = await page.evaluate(() => [probe.frameCount, probe.blankSamples, probe.blankAtMs]);
      // The time tells the page's own pauses, such as these readings, from the machine's.
      const when = blanks > 0 ? ` (the last at ${new Date(atMs).toISOString()})` : '';
      const figures = Object.entries(memory).map(([kind, mb]) => `${kind} ${mb.toFixed(2)}`);
      console.log(`${i}/${READINGS}: ${frames} frames, ${blanks} blank samples${when}, ${figures.join(', ')}`);
    }

    const clockRatio = ((await readAudioSeconds()) - audioStartSeconds) / ((Date.now() - start) / 1000);
    console.log(`The audio clock ran at ${clockRatio.toFixed(4)} times the wall clock (at least ${MIN_CLOCK_RATIO})`);

    // Once the clock has stopped, every frame but those still inside the tracker's delay must arrive.
    await page.getByRole('button', { name: 'Pause' }).click();
    const wallSeconds = (Date.now() - start) / 1000;
    const unreportedSeconds = () => page.evaluate(() => probe.context.currentTime - probe.newestFrameSeconds);
    for (let tries = 0; tries < 60 && (await unreportedSeconds()) > MAX_DELAY_SECONDS; tries++) await sleep(500);
    const shortfallSeconds = await unreportedSeconds();
    console.log(`The last frame is ${shortfallSeconds.toFixed(3)} s behind the audio clock`);
    const { frameCount, lostFrames, lostSamples, blankSamples } = await page.evaluate(() => {
      const { frameCount, lostFrames, lostSamples, blankSamples } = probe;
      return { frameCount, lostFrames, lostSamples, blankSamples };
    });
    console.log(
      `${frameCount} frames in ${wallSeconds.toFixed(0)} s; ${lostFrames} frames and ${lostSamples} samples lost`,
    );
    console.log(`${blankSamples} samples were silence in place of the microphone's sound`);
    let passed =
      lostFrames + lostSamples + blankSamples === 0 &&
      shortfallSeconds <= MAX_DELAY_SECONDS &&
      clockRatio >= MIN_CLOCK_RATIO;
    for (const kind of ['pageMb', 'workletMb', 'processMb'] as const) {
      const values = readings.map((reading) => reading[kind]);
      const [early, late] = [values.slice(0, COMPARED_READINGS), values.slice(-COMPARED_READINGS)].map((part) =>
        median(part),
      );
      console.log(
        `${kind}: ${early.toFixed(2)} early, ${late.toFixed(2)} late (may grow by ${ALLOWED_GROWTH_MB[kind]})`,
      );
      passed &&= late - early <= ALLOWED_GROWTH_MB[kind];
    }
    console.log(passed ? 'Passed' : 'Failed');
    process.exitCode = passed ? 0 : 1;
  },
);
