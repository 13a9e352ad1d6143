// The built page, listening to the synthetic singer through the browser's microphone.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from '@playwright/test';
import { preview } from 'vite';
import { singDemoPhrase } from '../src/app/session/demo-voice.ts';
import { joinBlocks, type Recording } from '../src/formats/audio/audio-stream.ts';
import { encodeWav } from '../src/formats/audio/wav.ts';
import { launchChromium } from './browser.ts';

/** The part of page-probe.js that scripts read. */
declare global {
  var probe: {
    context: AudioContext;
    frameCount: number;
    lostFrames: number;
    lostSamples: number;
    blankSamples: number;
    blankAtMs: number;
    newestFrameSeconds: number;
  };
}

interface LivePageOptions extends BrowserContextOptions {
  /** How long the microphone must play without a break. Chromium leaves 20 ms of silence each time that a file loops. */
  unbrokenSeconds?: number;
  /** What the microphone plays, in place of the synthetic singer. */
  sound?: Recording;
  /** Another build of the page. */
  folder?: string;
  /** `false` leaves out page-probe.js, which has a cost of its own. */
  probed?: boolean;
}

function singFor(seconds: number) {
  const { samples, sampleRate } = singDemoPhrase();
  const repeats = 1 + Math.floor((seconds * sampleRate) / samples.length);
  return { samples: joinBlocks(new Array(repeats).fill(samples)), sampleRate };
}

/** Returns the function that reads how much processor time all the browser's processes have had. */
export async function processorClock(page: Page): Promise<() => Promise<{ cpuSeconds: number; atMs: number }>> {
  const tools = await (page.context().browser() as Browser).newBrowserCDPSession();
  return async () => {
    const { processInfo } = await tools.send('SystemInfo.getProcessInfo');
    return { cpuSeconds: processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0), atMs: performance.now() };
  };
}

export async function withLivePage(
  { unbrokenSeconds = 0, folder = 'dist/app', probed = true, sound, ...options }: LivePageOptions,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  if (!existsSync(`${folder}/index.html`)) throw new Error('The page is not built. Run "npm run build" first.');
  const microphone = resolve('.cache/demo-voice.wav');
  mkdirSync('.cache', { recursive: true });
  writeFileSync(microphone, encodeWav(sound ?? singFor(unbrokenSeconds)));
  const browser = await launchChromium(microphone);
  const server = await preview({
    logLevel: 'error',
    build: { outDir: folder },
    preview: { port: Number(process.env.ETAPITCH_PORT ?? 4180) },
  });
  try {
    const page = await browser.newPage({ permissions: ['microphone'], serviceWorkers: 'block', ...options });
    if (probed) await page.addInitScript({ path: 'scripts/page-probe.js' });
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    await use(page);
  } finally {
    await browser.close();
    await server.close();
  }
}
