import { build, type Rolldown } from 'vite';
import { launchChromium } from '../browser.ts';
import { racedSounds } from './shared/sounds.ts';

/** The same race as in Node, in a page. A worklet has no clock to time it with. */
export default async function inChromium(): Promise<void> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    build: {
      write: false,
      target: 'es2022',
      lib: { entry: 'scripts/bench/shared/race.ts', formats: ['iife'], name: 'bench' },
    },
  })) as Rolldown.RolldownOutput[];
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: output[0].code });
    console.log(`Chromium ${browser.version()}`);
    for (const [name, audio] of Object.entries(racedSounds())) {
      const lines = await page.evaluate<string[]>(`bench.race(bench.MAIN_ENTRANTS, new Float32Array([${audio}]))`);
      console.log([name, ...lines].join('\n'));
    }
  } finally {
    await browser.close();
  }
}
