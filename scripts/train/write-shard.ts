// `write-shard.ts PATH SEED FRAMES`: one shard of training data, in a process of its own so that it runs beside the fit.
import { trainingEpisodes, writeShard } from './dataset.ts';

const [path, seed, frames] = process.argv.slice(2);
writeShard(path, trainingEpisodes(Number(seed), Number(frames)));
