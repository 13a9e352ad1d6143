import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodePcm16, wavHeader } from '../../../src/formats/audio/wav-writer.ts';
import { withVibrato } from '../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';

export const RATE = 48_000;
const PHRASE_SECONDS = 6;

/** A mono 16-bit WAV file of one phrase, over and over. */
export function writeSong(path: string, seconds: number): string {
  const melody = (time: number) => (time % 1 < 0.85 ? 196 * 2 ** (Math.floor(time) / 6) : 0);
  const { samples } = synthesiseVoice({
    sampleRate: RATE,
    seconds: PHRASE_SECONDS,
    pitch: withVibrato(melody, 5.5, 40),
  });
  const phrase = encodePcm16(samples);
  writeFileSync(path, wavHeader(seconds * RATE, RATE));
  for (let done = 0; done < seconds; done += PHRASE_SECONDS) appendFileSync(path, phrase);
  return path;
}

export async function inTemporaryFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'etapitch-'));
  await work(folder).finally(() => rmSync(folder, { recursive: true }));
}
