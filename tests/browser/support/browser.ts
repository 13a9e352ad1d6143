import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { encodeWav } from '../../../src/formats/audio/wav.ts';

export { launchChromium } from '../../../scripts/browser.ts';

/** 16-bit, which is all that Chromium's fake microphone reads. */
export function writeWav(path: string, samples: Float32Array, sampleRate: number) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, encodeWav({ samples, sampleRate }));
  return path;
}
