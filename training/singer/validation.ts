// Scores the singer's tracker, as it ships, on songs, singers and bands that training never hears.
import { centsBetween } from '../../src/dsp/units.ts';
import type { MidAndSide } from '../../src/formats/audio/decode.ts';
import { findSinger } from '../../src/formats/audio/find-singer.ts';
import { FRAMES_PER_SECOND } from '../../src/methods/method.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import type { SingerWeights } from '../../src/methods/wacf-net/scorer/singer.ts';
import { seededRandom } from '../../src/synthesis/random.ts';
import { type Clip, POOL_RATE_HZ, readPool } from '../data/pool.ts';
import { Mixes, type MixKind } from './mixes.ts';
import { readSongs } from './songs.ts';

const MIXES: [MixKind, number][] = [
  ['band', 80],
  ['instrumental', 25],
  ['solo', 15],
];
const MIX_CHUNKS = 8;

interface Example {
  samples: Float32Array;
  sampleRate: number;
  labels: number[];
}

export function validationSets(poolCache: string, songCache: string): Record<string, Example[]> {
  const songs = readSongs(songCache, 'validation');
  const whole = ({ samples, reference }: Clip) => ({
    samples,
    sampleRate: POOL_RATE_HZ,
    labels: reference.map(({ f0 }) => f0),
  });
  const mixes = new Mixes(readPool(poolCache, 'validation'), songs, seededRandom(0));
  const draw = (kind: MixKind) => {
    const { samples, frames, pitchAt } = mixes.draw(MIX_CHUNKS, kind);
    const labels = Array.from({ length: frames }, (_, frame) => pitchAt(frame / FRAMES_PER_SECOND));
    return { samples, sampleRate: RATE_HZ, labels };
  };
  return {
    'songs in mono': songs.mid.map(whole),
    'songs in stereo': songs.centre.map(whole),
    ...Object.fromEntries(MIXES.map(([kind, length]) => [kind, Array.from({ length }, () => draw(kind))])),
  };
}

async function scoreSet(examples: Example[], weights: SingerWeights): Promise<string> {
  let [right, claimed, sung, invented, unsung] = [0, 0, 0, 0, 0];
  for (const { samples, sampleRate, labels } of examples) {
    async function* midAndSide(): AsyncGenerator<MidAndSide> {
      yield [samples];
    }
    const { frames } = await findSinger({ sampleRate, midAndSide }, {}, { weights });
    labels.forEach((label, frame) => {
      if (label < 0) return;
      const f0 = frames.f0[frame];
      claimed += Math.sign(f0);
      sung += Math.sign(label);
      if (label === 0) [unsung, invented] = [unsung + 1, invented + Math.sign(f0)];
      else if (f0 > 0 && Math.abs(centsBetween(f0, label)) < 50) right++;
    });
  }
  const f1 = sung > 0 ? `F1 ${((2 * right) / (claimed + sung)).toFixed(3)}, ` : '';
  return `${f1}a pitch in ${((100 * invented) / unsung).toFixed(1)}% of the unsung frames`;
}

export async function validate(poolCache: string, songCache: string, weights: SingerWeights): Promise<string> {
  let report = '';
  for (const [name, examples] of Object.entries(validationSets(poolCache, songCache)))
    if (examples.length > 0) report += `${name}: ${await scoreSet(examples, weights)}\n`;
  return report;
}
