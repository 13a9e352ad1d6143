import { IntensityMeter } from '../../contour/intensity.ts';
import { type Piece, readSamples } from '../storage/take.ts';

const BLOCK_SAMPLES = 1 << 20;

/** It is not stored, but worked out from the sound. A take without sound has it only if its JSON file did. */
export async function readIntensity({ audio, f0, labels }: Piece, sampleRate: number): Promise<number[] | undefined> {
  if (audio.size === 0) return labels?.intensityDb;
  const meter = new IntensityMeter(sampleRate);
  const sampleCount = Math.floor(audio.size / 2);
  for (let from = 0; from < sampleCount; from += BLOCK_SAMPLES)
    meter.push(await readSamples(audio, from, Math.min(sampleCount, from + BLOCK_SAMPLES)));
  return meter.finish(f0.length);
}
