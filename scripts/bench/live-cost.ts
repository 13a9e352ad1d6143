// The processor time of all the browser's processes in the default Live view, against that of the first release.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'vite';
import { textTable } from '../../src/cli/text-table.ts';
import { processorClock, withLivePage } from '../live-page.ts';

const RELEASE = 'aae8fc9';
const RELEASE_FOLDER = `.cache/release-${RELEASE}`;
/** Long enough to fill the plot, so that it scrolls. */
const WARM_UP_MS = 15_000;
/** Twice through the synthetic singer's phrase. */
const MEASURED_MS = 19_300;
/** A starved page takes what the machine spares, not what it needs. */
const LEAST_PICTURES_PER_SECOND = 30;

/** Builds it once, with today's packages. Returns its folder. */
function buildRelease(): string {
  const page = `${RELEASE_FOLDER}/dist/app`;
  if (existsSync(`${page}/index.html`)) return page;
  rmSync(RELEASE_FOLDER, { recursive: true, force: true });
  mkdirSync(RELEASE_FOLDER, { recursive: true });
  const input = execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { input, cwd: RELEASE_FOLDER });
  symlinkSync(resolve('node_modules'), `${RELEASE_FOLDER}/node_modules`, 'junction');
  execFileSync('npx', ['tsx', 'scripts/build-kernels.ts'], { cwd: RELEASE_FOLDER });
  execFileSync('npx', ['vite', 'build'], { cwd: RELEASE_FOLDER });
  return page;
}

/** What is `hidden` is not drawn, which shows what the rest costs. */
async function measure(folder: string, hidden?: string) {
  const result = { cores: 0, picturesPerSecond: 0 };
  await withLivePage({ viewport: { width: 1440, height: 900 }, folder, probed: false }, async (page) => {
    const read = await processorClock(page);
    await page.getByRole('button', { name: 'Start microphone' }).click();
    await page.getByTestId('f0').filter({ hasText: /\d/ }).waitFor();
    if (hidden) await page.addStyleTag({ content: `${hidden} { display: none !important }` });
    await sleep(WARM_UP_MS);
    const before = await read();
    await sleep(MEASURED_MS);
    const after = await read();
    result.cores = (1000 * (after.cpuSeconds - before.cpuSeconds)) / (after.atMs - before.atMs);
    // A page that drew less often would be cheaper for that alone.
    result.picturesPerSecond = await page.evaluate(async () => {
      let count = 0;
      for (const end = performance.now() + 1000; performance.now() < end; count++)
        await new Promise(requestAnimationFrame);
      return count;
    });
  });
  return result;
}

export default async function liveCost(): Promise<void> {
  if (spawnSync('git', ['cat-file', '-e', RELEASE]).status !== 0) {
    console.log(`Skipped: this copy lacks commit ${RELEASE}. Run it in a full clone.`);
    return;
  }
  await build({ logLevel: 'silent' });
  const results = {
    [RELEASE]: await measure(buildRelease()),
    now: await measure('dist/app'),
    'now, the contour alone': await measure('dist/app', '.live-top, .live-curves'),
    'now, nothing drawn': await measure('dist/app', '.live'),
  };
  const rows = Object.entries(results).map(([name, { cores, picturesPerSecond }]) => [
    name,
    `${(100 * cores).toFixed(1)}%`,
    String(picturesPerSecond),
    (cores / results[RELEASE].cores).toFixed(2),
  ]);
  console.log(textTable([['page', 'share of a core', 'screen frames a second', 'ratio'], ...rows]));
  if (Object.values(results).some(({ picturesPerSecond }) => picturesPerSecond < LEAST_PICTURES_PER_SECOND))
    console.log('A page could not keep up with the screen, so the ratio means nothing. Run it on an idle machine.');
}
