import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { chromium } from '@playwright/test';
import { findChromium } from '../../../scripts/find-program.mjs';

/** A Chromium whose microphone plays a WAV file, over and over unless its path ends in `%noloop`. */
export function launchChromium(microphonePath?: string, extraArgs: string[] = []) {
  const args = ['--use-fake-device-for-media-stream', '--disable-gpu', ...extraArgs];
  if (microphonePath) args.push(`--use-file-for-fake-audio-capture=${microphonePath}`);
  const executablePath = findChromium();
  return chromium.launch({ args, ...(executablePath ? { executablePath } : { channel: 'chromium' }) });
}

/** 16-bit, which is all that Chromium's fake microphone reads. */
export function writeWav(path: string, samples: Float32Array, sampleRate: number) {
  mkdirSync(dirname(path), { recursive: true });
  const header = Buffer.from('RIFF____WAVEfmt \x10\0\0\0\x01\0\x01\0________\x02\0\x10\0data____', 'latin1');
  header.writeUInt32LE(36 + 2 * samples.length, 4);
  header.writeUInt32LE(sampleRate, 24);
  header.writeUInt32LE(2 * sampleRate, 28);
  header.writeUInt32LE(2 * samples.length, 40);
  const pcm = Int16Array.from(samples, (sample) => Math.round(32767 * Math.max(-1, Math.min(1, sample))));
  writeFileSync(path, Buffer.concat([header, Buffer.from(pcm.buffer)]));
  return path;
}
