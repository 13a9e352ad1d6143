// `write-shard.ts PATH SEED FRAMES early|late`: a shard of training data, in its own process to run beside the fit.
import { trainingEpisodes, writeShard } from './dataset.ts';

const [path, seed, frames, phase] = process.argv.slice(2);
writeShard(path, trainingEpisodes(Number(seed), Number(frames), phase === 'late'));
