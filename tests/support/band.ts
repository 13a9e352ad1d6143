import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORPUS, readReference } from '../../scripts/corpus.ts';
import { resampleAll } from '../../src/dsp/resampler.ts';
import { rootMeanSquare } from '../../src/dsp/units.ts';
import { joinBlocks } from '../../src/formats/audio/audio-stream.ts';
import { decodeAudio } from '../../src/formats/audio/decode.ts';
import { filesIn } from '../../training/data/pool.ts';

export const SONG_RATE = 16000;
export const INTRO_SECONDS = 4;

export async function poolSound(...path: string[]) {
  const { samples, sampleRate } = await decodeAudio(readFileSync(join(CORPUS, 'pool', ...path)));
  const resampled = resampleAll(samples, sampleRate, SONG_RATE);
  const gain = 0.07 / rootMeanSquare(resampled);
  return resampled.map((sample) => gain * sample);
}

/** A singer and a band that training never hears, equally loud. The band begins alone. */
export async function heldOutSong(index = 0) {
  const file = filesIn(join(CORPUS, 'pool/music')).filter((name) => name.includes('titon'))[index];
  const [voice, band] = [await poolSound('labelled', file), await poolSound('music', file)];
  const intro = new Float32Array(INTRO_SECONDS * SONG_RATE).map((_, n) => band[n % band.length]);
  const reference = readReference(join(CORPUS, 'pool/labelled', file.replace('opus', 'csv')));
  return {
    voice,
    mix: joinBlocks([intro, voice.map((sample, n) => sample + (band[n] ?? 0))]),
    reference: reference.map(({ time, f0 }) => ({ time: time + INTRO_SECONDS, f0 })),
  };
}
