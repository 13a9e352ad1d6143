// `write-shard.ts POOL PATH SEED FRAMES`: a shard of the singer's training data. It runs beside the fit.
import { dirname, join } from 'node:path';
import { logBetween, seededRandom } from '../../src/synthesis/random.ts';
import { type DrawnEpisode, writeShard } from '../data/dataset.ts';
import { readPool } from '../data/pool.ts';
import { CHUNK_FRAMES, Mixes } from './mixes.ts';
import { readSongs } from './songs.ts';

const [pool, path, seed, frames] = process.argv.slice(2);

function* episodes(): Generator<DrawnEpisode> {
  const random = seededRandom(Number(seed));
  const mixes = new Mixes(readPool(pool, 'training'), readSongs(join(dirname(path), 'songs'), 'training'), random);
  for (let drawn = 0; drawn < Number(frames);) {
    const episode = mixes.draw(Math.round(logBetween(random, 4, 14)));
    drawn += episode.frames;
    yield episode;
  }
}

writeShard(path, episodes(), { chunkFrames: CHUNK_FRAMES, hidesMains: true });
