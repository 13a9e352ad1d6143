// The longest that the page stops answering while it works on an hour of audio. Run `npm run build` first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wavHeader } from '../../src/formats/audio/wav-writer.ts';
import { launchChromium } from '../browser.ts';
import { inTemporaryFolder, RATE, writeSong } from './shared/long-song.ts';

async function measurePage(hour: string, tooLong: string): Promise<void> {
  const server = spawn('node', ['dist/cli.js', 'serve', '--port', '0']);
  const browser = await launchChromium();
  try {
    const [url] = /http\S+/.exec(String(await once(server.stdout, 'data'))) as string[];
    const page = await browser.newPage({ serviceWorkers: 'block' });
    page.setDefaultTimeout(600_000);
    await page.goto(`${url}#takes`);
    await page.getByLabel('Open file').waitFor();
    const tasksMs = await page.evaluateHandle<number[]>(`(() => {
      const lengths = [];
      new PerformanceObserver((list) => lengths.push(...list.getEntries().map((task) => task.duration))).observe({ type: 'longtask' });
      return lengths;
    })()`);
    const step = async (name: string, act: () => Promise<unknown>) => {
      const start = performance.now();
      await act();
      const seconds = (performance.now() - start) / 1000;
      await page.waitForTimeout(1000);
      const longestMs = await tasksMs.evaluate((lengths) => Math.max(0, ...lengths.splice(0)));
      console.log(
        `${name}: ${seconds.toFixed(1)} s; longest task on the page ${longestMs > 0 ? longestMs.toFixed(0) : 'under 50'} ms`,
      );
    };
    const open = (path: string, text: string) => () =>
      page
        .getByLabel('Open file')
        .setInputFiles(path)
        .then(() => page.getByText(text).waitFor());
    await step('refusing three hours', open(tooLong, 'at most'));
    await step('opening an hour', open(hour, 'Median'));
    await step('zooming in', () => page.getByRole('button', { name: 'Zoom in' }).click());
    await step('exporting a TextGrid', () =>
      Promise.all([page.waitForEvent('download'), page.getByText('TextGrid').click()]),
    );
  } finally {
    await browser.close();
    server.kill();
  }
}

export default () =>
  inTemporaryFolder(async (folder) => {
    const tooLong = join(folder, 'too-long.wav');
    writeFileSync(tooLong, wavHeader(3 * 3600 * RATE, RATE));
    truncateSync(tooLong, 3 * 3600 * RATE * 2);
    await measurePage(writeSong(join(folder, 'hour.wav'), 3600), tooLong);
  });
