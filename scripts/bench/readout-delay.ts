// The time from a change of note at the microphone until the screen shows it, beside a page that polls pitchy.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { build, preview, type Rolldown } from 'vite';
import { textTable } from '../../src/cli/text-table.ts';
import { mean } from '../../src/contour/statistics.ts';
import { launchChromium } from '../browser.ts';
import { PITCHY_SAMPLES, quantile } from './shared/race.ts';

const ROUNDS = 3;
const CHANGES_PER_ROUND = 20;
const READOUT = '<button>Start microphone</button><p data-testid="f0"></p>';

const PITCHY_PAGE = `
  document.querySelector('button').onclick = async () => {
    const context = new AudioContext();
    const analyser = new AnalyserNode(context, { fftSize: ${PITCHY_SAMPLES} });
    context.createMediaStreamSource(await navigator.mediaDevices.getUserMedia({ audio: true })).connect(analyser);
    const detector = pitchy.PitchDetector.forFloat32Array(analyser.fftSize);
    const samples = new Float32Array(analyser.fftSize);
    const poll = () => {
      analyser.getFloatTimeDomainData(samples);
      const [hz, clarity] = detector.findPitch(samples, context.sampleRate);
      if (clarity > 0.9) document.querySelector('p').textContent = hz.toFixed(1);
      requestAnimationFrame(poll);
    };
    poll();
  };`;

const libraryPage = (): string => `
  const { trackMicrophone } = await import(URL.createObjectURL(
    new Blob([${JSON.stringify(readFileSync('dist/web.js', 'utf8'))}], { type: 'text/javascript' })));
  document.querySelector('button').onclick = () =>
    trackMicrophone({ onFrame: ({ f0 }) => f0 > 0 && (document.querySelector('p').textContent = f0.toFixed(1)) });`;

async function bundlePitchy(): Promise<string> {
  const lib = { entry: 'node_modules/pitchy/index.js', formats: ['iife' as const], name: 'pitchy' };
  const built = await build({ configFile: false, logLevel: 'warn', build: { write: false, lib } });
  return (built as Rolldown.RolldownOutput[])[0].output[0].code;
}

/** Needs dist/, from `npm run build`. */
export default async function readoutDelay(): Promise<void> {
  const server = await preview({ logLevel: 'error', preview: { port: Number(process.env.ETAPITCH_PORT ?? 4180) } });
  const url = server.resolvedUrls?.local[0] ?? '';
  const pitchy = await bundlePitchy();
  const openBare = async (page: Page, script: string) => {
    await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body: READOUT }));
    await page.goto(url);
    await page.evaluate(`(async () => { ${script} })()`);
  };
  const pages: Record<string, (page: Page) => Promise<unknown>> = {
    pitchy: (page) => openBare(page, `${pitchy};${PITCHY_PAGE}`),
    'the Live view': (page) => page.goto(url),
    trackMicrophone: (page) => openBare(page, libraryPage()),
  };
  const delaysMs = Object.keys(pages).map((): number[] => []);
  const browser = await launchChromium();
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, open] of Object.values(pages).entries()) {
        const page = await browser.newPage({ permissions: ['microphone'], serviceWorkers: 'block' });
        await page.addInitScript({ path: 'scripts/bench/shared/note-changer.js' });
        await open(page);
        await page.getByRole('button', { name: 'Start microphone' }).click();
        delaysMs[index].push(...(await page.evaluate<number[]>(`timeNoteChanges(${CHANGES_PER_ROUND})`)));
        await page.close();
      }
    }
  } finally {
    await browser.close();
    await server.close();
  }
  const rows = Object.keys(pages).map((name, index) => {
    const own = delaysMs[index];
    const figures = [quantile(own, 0.5), mean(own), quantile(own, 0.9), mean(own) - mean(delaysMs[0])];
    return [name, ...figures.map((ms) => ms.toFixed(0))];
  });
  console.log(textTable([['ms', 'median', 'mean', '90th percentile', 'mean over pitchy’s'], ...rows]));
}
