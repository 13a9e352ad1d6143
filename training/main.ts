// Trains wacf-net: `npm run train`. Each stage fits the newest shards of data while the next shard is being written.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CORPUS } from '../scripts/corpus.ts';
import { findPython, NO_PYTHON } from '../scripts/python.mjs';
import { describeLayout } from './data/dataset.ts';
import { filesIn, preparePool } from './data/pool.ts';
import { hashOfCode, manifestOf, sha256 } from './provenance.ts';

/** Each frame is heard three or four times, over this many stages. Older shards are deleted. */
const SHARDS_KEPT = 4;
const FRAMES_PER_STEP = 140;
/** After the live network's stages, the hindsight network gets this share of as many. */
const HINDSIGHT_SHARE = 0.13;
const STAGES_BETWEEN_VALIDATIONS = 8;
const WEIGHTS_VERSION = 2;

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    stages: { type: 'string', default: '22' },
    steps: { type: 'string', default: '2000' },
    python: { type: 'string' },
    folder: { type: 'string', default: '.cache/training' },
    out: { type: 'string', default: 'src/methods/wacf-net/weights' },
  },
});
const [seed, stages, steps] = (['seed', 'stages', 'steps'] as const).map((name) =>
  /^[1-9]\d*$/.test(options[name])
    ? Number(options[name])
    : fail(`--${name} must be a whole number from 1, not "${options[name]}".`),
);
const hindsightStages = Math.ceil(HINDSIGHT_SHARE * stages);
const allStages = stages + hindsightStages;

const manifest =
  manifestOf(CORPUS) ||
  fail(`No recordings at ${CORPUS}. Set ETAPITCH_CORPUS to the folder that holds train/ or pool/.`);
const python = options.python ?? findPython() ?? fail(NO_PYTHON);
const versionOf = (program: string, ...args: string[]): string =>
  spawnSync(program, args, { encoding: 'utf8' }).stdout?.trim() ||
  fail(`Training needs "${program}", which did not run. See training/README.md.`);
const pytorch = versionOf(python, '-c', 'import torch; print(torch.__version__)');
const praat = versionOf('praat', '--version');

const poolKey = sha256(manifest, praat, hashOfCode(['training/data/pool.ts', 'training/data/opinions.praat']));
const pythonFiles = filesIn('training')
  .filter((file) => file.endsWith('.py'))
  .map((file) => join('training', file));
const code = hashOfCode(['training/main.ts', 'training/data/write-shard.ts', ...pythonFiles]);
const runKey = sha256(poolKey, code, JSON.stringify({ seed, stages, steps, pytorch }));
const pool = join(options.folder, `pool-${poolKey.slice(0, 12)}`);
const folder = join(options.folder, `run-${runKey.slice(0, 12)}`);

async function run(program: string, args: (string | number)[], env = {}): Promise<void> {
  const child = spawn(program, args.map(String), { stdio: 'inherit', env: { ...process.env, ...env } });
  const [status] = await once(child, 'exit');
  if (status !== 0)
    throw new Error(`${args.find((arg) => /\.(py|ts)$/.test(String(arg)))} stopped. Run the same command to go on.`);
}

const shardPath = (shard: number) => join(folder, `shard-${shard}`);
const isDone = (stage: number) => existsSync(join(folder, `stage-${stage}.pt`));

async function ensureData(path: string, ...seedAndFrames: number[]): Promise<void> {
  if (existsSync(`${path}.json`)) return;
  await run(process.execPath, ['--import', 'tsx', 'training/data/write-shard.ts', pool, path, ...seedAndFrames]);
}

const ensureShard = (shard: number) => ensureData(shardPath(shard), 1000 * seed + shard, FRAMES_PER_STEP * steps);

function removeShard(shard: number): void {
  for (const kind of ['json', 'features', 'labels']) rmSync(`${shardPath(shard)}.${kind}`, { force: true });
}

function fitStage(stage: number, shards: number[]): Promise<void> {
  const numbers = { seed, stage, stages, steps, 'hindsight-stages': hindsightStages };
  const flags = Object.entries(numbers).map(([name, value]) => `--${name}=${value}`);
  if ((stages - stage) % STAGES_BETWEEN_VALIDATIONS === 1 || stage === allStages - 1) flags.push('--validate');
  // Large arrays must lie in large pages, and not go back to the system at every step.
  const malloc = { hugetlb: 1, mmap_threshold: 2 ** 30, trim_threshold: 2 ** 30, top_pad: 2 ** 28 };
  const tunables = Object.entries(malloc).map(([name, value]) => `glibc.malloc.${name}=${value}`);
  const env = { OMP_NUM_THREADS: '1', GLIBC_TUNABLES: tunables.join(':') };
  return run(python, ['-B', 'training/fit.py', folder, ...shards.map(shardPath), ...flags], env);
}

function publish(): void {
  mkdirSync(options.out, { recursive: true });
  const made = { version: WEIGHTS_VERSION, seed, stages, steps, pytorch, manifestSha256: sha256(manifest) };
  for (const network of ['live', 'hindsight']) {
    const fitted = JSON.parse(readFileSync(join(folder, `${network}.weights.json`), 'utf8'));
    writeFileSync(join(options.out, `${network}.weights.json`), `${JSON.stringify({ ...made, ...fitted })}\n`);
  }
  writeFileSync(join(options.out, 'manifest.sha256'), manifest);
  copyFileSync(join(folder, 'validation.txt'), join(options.out, 'validation.txt'));
}

if (isDone(allStages - 1)) console.log(`This very run has finished before. To repeat it, delete ${folder}.`);
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'layout.json'), describeLayout());
await preparePool(pool);
await Promise.all([ensureData(join(folder, 'validation')), isDone(0) || ensureShard(0)]);
for (let stage = 0; stage < allStages; stage++) {
  if (isDone(stage)) continue;
  console.log(`Stage ${stage + 1} of ${allStages}, in ${folder}`);
  const shards = Array.from({ length: Math.min(SHARDS_KEPT, stage + 1) }, (_, age) => stage - age);
  for (const shard of shards) await ensureShard(shard);
  removeShard(stage - SHARDS_KEPT);
  await Promise.all([fitStage(stage, shards), stage + 1 < allStages && ensureShard(stage + 1)]);
}
for (let shard = allStages - SHARDS_KEPT; shard < allStages; shard++) removeShard(shard);
publish();
console.log(`The weights are in ${options.out}. Now run "npm run train:tones".`);
