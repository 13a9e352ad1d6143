// `write-shard.ts POOL PATH [SEED FRAMES]`: a shard of training data or, without a seed, the validation set.
// It is a process of its own, to run beside the fit.
import { trainingEpisodes, validationEpisodes, writeShard } from './dataset.ts';
import { readPool } from './pool.ts';

const [cache, path, seed, frames] = process.argv.slice(2);
writeShard(
  path,
  seed
    ? trainingEpisodes(readPool(cache, 'training'), Number(seed), Number(frames))
    : validationEpisodes(readPool(cache, 'validation')),
);
