// Retrains wacf-net: `npm run train`. Needs the corpus, Python with PyTorch, and 3.4 kB of disk for each frame.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { seededRandom } from '../../src/synthesis/random.ts';
import { CORPUS, hasCorpus, readLabelledClips } from '../corpus.ts';
import { writeDataset } from './dataset.ts';
import { createEpisodeMaker } from './episodes.ts';
import { isHeldOut } from './recorded.ts';

const VALIDATION_FRAMES = 240 * 384;

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    frames: { type: 'string', default: '3170000' },
    steps: { type: 'string', default: '24000' },
    python: { type: 'string', default: 'python3' },
    folder: { type: 'string', default: '.cache/training' },
    out: { type: 'string', default: 'src/methods/wacf-net/net.weights.json' },
    only: { type: 'string' },
  },
});

if (options.only !== 'fit') {
  if (!hasCorpus) throw new Error(`No recordings at ${CORPUS}. Set ETAPITCH_CORPUS to the folder that holds train/.`);
  const clips = readLabelledClips('train');
  const training = clips.filter((clip) => !isHeldOut(clip));
  const random = seededRandom(Number(options.seed));
  mkdirSync(options.folder, { recursive: true });
  const validationEpisodes = createEpisodeMaker(clips.filter(isHeldOut), training, random);
  writeDataset(`${options.folder}/validation`, VALIDATION_FRAMES, validationEpisodes, random, ['speech', 'singing']);
  writeDataset(
    `${options.folder}/training`,
    Number(options.frames),
    createEpisodeMaker(training, training, random),
    random,
  );
}
if (options.only !== 'data') {
  execFileSync(options.python, ['scripts/train/fit.py', options.folder, options.steps, options.seed, options.out], {
    stdio: 'inherit',
    // The matrices are too small to share out, and large arrays must not go back to the system at every step.
    env: {
      ...process.env,
      OPENBLAS_NUM_THREADS: '1',
      MALLOC_MMAP_THRESHOLD_: '1073741824',
      MALLOC_TRIM_THRESHOLD_: '1073741824',
    },
  });
}
