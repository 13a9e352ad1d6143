// Trains wacf-net: `npm run train`. Each stage fits the newest shards of data while the next shard is being written.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findPython, NO_PYTHON } from '../python.mjs';
import { describeLayout, VALIDATION_EPISODES, validationEpisodes, writeShard } from './dataset.ts';
import { preparePool } from './pool.ts';

/** Each frame is heard two or three times, over this many stages. Older shards are deleted. */
const SHARDS_KEPT = 4;
const FRAMES_PER_STEP = 200;
/** After this share of the live stages, the borderline sounds join in. */
const EARLY_SHARE = 0.65;
/** After the live network's stages, the hindsight network gets this share of as many. */
const HINDSIGHT_SHARE = 0.13;

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    stages: { type: 'string', default: '23' },
    steps: { type: 'string', default: '2000' },
    python: { type: 'string' },
    folder: { type: 'string', default: '.cache/training' },
    out: { type: 'string', default: 'src/methods/wacf-net' },
  },
});
const { folder, out } = options;
const [seed, stages, steps] = (['seed', 'stages', 'steps'] as const).map((name) => {
  if (!/^[1-9]\d*$/.test(options[name]))
    throw new Error(`--${name} must be a whole number from 1, not "${options[name]}".`);
  return Number(options[name]);
});

const hindsightStages = Math.ceil(HINDSIGHT_SHARE * stages);
const allStages = stages + hindsightStages;

async function run(program: string, args: (string | number)[], env = {}): Promise<void> {
  const child = spawn(program, args.map(String), { stdio: 'inherit', env: { ...process.env, ...env } });
  const [status] = await once(child, 'exit');
  if (status !== 0)
    throw new Error(`${args.find((arg) => /\.(py|ts)$/.test(String(arg)))} stopped. Run the same command to go on.`);
}

const shardPath = (shard: number) => join(folder, `shard-${shard}`);

async function ensureShard(shard: number): Promise<void> {
  if (shard >= allStages || existsSync(`${shardPath(shard)}.json`)) return;
  const args = ['scripts/train/write-shard.ts', shardPath(shard), 1000 * seed + shard, FRAMES_PER_STEP * steps];
  await run(process.execPath, ['--import', 'tsx', ...args, shard < EARLY_SHARE * stages ? 'early' : 'late']);
}

function fitStage(python: string, stage: number, shards: number[]): Promise<void> {
  const numbers = { seed, stage, stages, steps, 'hindsight-stages': hindsightStages };
  const flags = Object.entries(numbers).map(([name, value]) => `--${name}=${value}`);
  if ((stages - stage) % 5 === 1 || stage === allStages - 1) flags.push('--validate');
  // Large arrays must lie in large pages, and not go back to the system at every step.
  const malloc = { hugetlb: 1, mmap_threshold: 2 ** 30, trim_threshold: 2 ** 30, top_pad: 2 ** 28 };
  const tunables = Object.entries(malloc).map(([name, value]) => `glibc.malloc.${name}=${value}`);
  const env = { OMP_NUM_THREADS: '1', GLIBC_TUNABLES: tunables.join(':') };
  return run(python, ['-B', 'scripts/train/fit.py', folder, ...shards.map(shardPath), ...flags], env);
}

/** A run can only be resumed as it was begun. */
function claimFolder(): void {
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of [
    ['run.json', JSON.stringify({ seed, stages, steps })],
    ['layout.json', describeLayout()],
  ]) {
    const path = join(folder, file);
    if (existsSync(path) && readFileSync(path, 'utf8') !== text)
      throw new Error(`${folder} holds a run with another ${file}. Delete it, or choose another --folder.`);
    writeFileSync(path, text);
  }
}

if (spawnSync('cc', ['--version']).status !== 0)
  throw new Error('Training needs a C compiler named "cc". Install Clang, or GCC 12 or later.');
claimFolder();
const python = options.python ?? findPython();
if (!python) throw new Error(NO_PYTHON);
await preparePool();
const firstShard = existsSync(join(folder, 'stage-0.pt')) ? undefined : ensureShard(0);
if (!existsSync(join(folder, 'validation.json')))
  writeShard(join(folder, 'validation'), validationEpisodes(VALIDATION_EPISODES));
await firstShard;
for (let stage = 0; stage < allStages; stage++) {
  if (existsSync(join(folder, `stage-${stage}.pt`))) continue;
  console.log(`Stage ${stage + 1} of ${allStages}`);
  const shards = Array.from({ length: Math.min(SHARDS_KEPT, stage + 1) }, (_, age) => stage - age);
  for (const shard of shards) await ensureShard(shard);
  for (const kind of ['json', 'features', 'labels'])
    rmSync(`${shardPath(stage - SHARDS_KEPT)}.${kind}`, { force: true });
  await Promise.all([fitStage(python, stage, shards), ensureShard(stage + 1)]);
}
for (const network of ['live', 'hindsight'])
  copyFileSync(join(folder, `${network}.weights.json`), join(out, `${network}.weights.json`));
console.log(`The weights are in ${out}. Now run "npm run train:tones".`);
