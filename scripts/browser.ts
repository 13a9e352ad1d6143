// A real browser whose microphone is a file, for the tests, the soak and the screenshot.
import { chromium } from '@playwright/test';
import { findChromium } from './find-program.mjs';

/** The microphone plays a WAV file, over and over unless its path ends in `%noloop`. */
export function launchChromium(microphonePath?: string, extraArgs: string[] = []) {
  const args = ['--use-fake-device-for-media-stream', '--disable-gpu', ...extraArgs];
  if (microphonePath) args.push(`--use-file-for-fake-audio-capture=${microphonePath}`);
  const executablePath = findChromium();
  return chromium.launch({ args, ...(executablePath ? { executablePath } : { channel: 'chromium' }) });
}
