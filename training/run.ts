// A run of training. Each stage fits the newest shards of data while the next shard is being written.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CORPUS } from '../scripts/corpus.ts';
import { findPython, NO_PYTHON } from '../scripts/python.mjs';
import { filesIn, preparePool } from './data/pool.ts';
import { hashOfCode, manifestOf, sha256 } from './provenance.ts';

export const WEIGHTS_FOLDER = 'src/methods/wacf-net/weights';
/** Each frame is heard three or four times, over this many stages. Older shards are deleted. */
const SHARDS_KEPT = 4;
const WEIGHTS_VERSION = 2;

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const versionOf = (program: string, ...args: string[]): string =>
  spawnSync(program, args, { encoding: 'utf8' }).stdout?.trim() ||
  fail(`Training needs "${program}", which did not run. See training/README.md.`);

async function runProgram(program: string, args: (string | number)[], env = {}): Promise<void> {
  const child = spawn(program, args.map(String), { stdio: 'inherit', env: { ...process.env, ...env } });
  const [status] = await once(child, 'exit');
  if (status !== 0)
    throw new Error(`${args.find((arg) => /\.(py|ts)$/.test(String(arg)))} stopped. Run the same command to go on.`);
}

interface Plan {
  stages: number;
  steps: number;
  /** The program that is running, and the one that writes a shard. */
  scripts: [main: string, writer: string];
  /** What else the run is made from. */
  inputs?: string;
}

/** Reads the command line's options. */
export class Run {
  readonly seed: number;
  readonly stages: number;
  readonly steps: number;
  readonly out: string;
  readonly folder: string;
  readonly pool: string;
  readonly manifest: string;
  private readonly python: string;
  private readonly pytorch: string;

  constructor(private readonly plan: Plan) {
    const { values: options } = parseArgs({
      options: {
        seed: { type: 'string', default: '1' },
        stages: { type: 'string', default: String(plan.stages) },
        steps: { type: 'string', default: String(plan.steps) },
        python: { type: 'string' },
        folder: { type: 'string', default: '.cache/training' },
        out: { type: 'string', default: WEIGHTS_FOLDER },
      },
    });
    const [seed, stages, steps] = (['seed', 'stages', 'steps'] as const).map((name) =>
      /^[1-9]\d*$/.test(options[name])
        ? Number(options[name])
        : fail(`--${name} must be a whole number from 1, not "${options[name]}".`),
    );
    [this.seed, this.stages, this.steps, this.out] = [seed, stages, steps, options.out];
    this.manifest =
      manifestOf(CORPUS) ||
      fail(`No recordings at ${CORPUS}. Set ETAPITCH_CORPUS to the folder that holds train/ or pool/.`);
    this.python = options.python ?? findPython() ?? fail(NO_PYTHON);
    this.pytorch = versionOf(this.python, '-c', 'import torch; print(torch.__version__)');

    const poolCode = hashOfCode(['training/data/pool.ts', 'training/data/opinions.praat']);
    const poolKey = sha256(this.manifest, versionOf('praat', '--version'), poolCode);
    const pythonFiles = filesIn('training').filter((file) => file.endsWith('.py'));
    const code = hashOfCode([...plan.scripts, ...pythonFiles.map((file) => join('training', file))]);
    const runKey = sha256(poolKey, code, JSON.stringify([seed, stages, steps, this.pytorch, plan.inputs]));
    this.pool = join(options.folder, `pool-${poolKey.slice(0, 12)}`);
    this.folder = join(options.folder, `run-${runKey.slice(0, 12)}`);
  }

  /** `layout` tells the Python of the features and the networks. */
  async prepare(layout: string): Promise<void> {
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(this.folder, 'layout.json'), layout);
    await preparePool(this.pool);
  }

  async ensureData(path: string, ...seedAndFrames: number[]): Promise<void> {
    if (existsSync(`${path}.json`)) return;
    await runProgram(process.execPath, ['--import', 'tsx', this.plan.scripts[1], this.pool, path, ...seedAndFrames]);
  }

  /** Runs those of `count` stages that are not done. `fitterOf` gives a stage's Python script and its own flags. */
  async fit(count: number, framesPerStep: number, fitterOf: (stage: number) => string[]): Promise<void> {
    const { seed, stages, steps, folder } = this;
    const shardPath = (shard: number) => join(folder, `shard-${shard}`);
    const isDone = (stage: number) => existsSync(join(folder, `stage-${stage}.pt`));
    const ensureShard = (shard: number) =>
      this.ensureData(shardPath(shard), 1000 * seed + shard, framesPerStep * steps);
    const removeShard = (shard: number) => {
      for (const kind of ['json', 'features', 'labels']) rmSync(`${shardPath(shard)}.${kind}`, { force: true });
    };
    // Large arrays must lie in large pages, and not go back to the system at every step.
    const malloc = { hugetlb: 1, mmap_threshold: 2 ** 30, trim_threshold: 2 ** 30, top_pad: 2 ** 28 };
    const tunables = Object.entries(malloc).map(([name, value]) => `glibc.malloc.${name}=${value}`);
    const env = { OMP_NUM_THREADS: '1', GLIBC_TUNABLES: tunables.join(':') };

    if (isDone(count - 1)) console.log(`This very run has finished before. To repeat it, delete ${folder}.`);
    for (let stage = 0; stage < count; stage++) {
      if (isDone(stage)) continue;
      console.log(`Stage ${stage + 1} of ${count}, in ${folder}`);
      const shards = Array.from({ length: Math.min(SHARDS_KEPT, stage + 1) }, (_, age) => stage - age);
      for (const shard of shards) await ensureShard(shard);
      removeShard(stage - SHARDS_KEPT);
      const flags = Object.entries({ seed, stage, stages, steps }).map(([name, value]) => `--${name}=${value}`);
      const args = ['-B', ...fitterOf(stage), folder, ...shards.map(shardPath), ...flags];
      await Promise.all([runProgram(this.python, args, env), stage + 1 < count && ensureShard(stage + 1)]);
    }
    for (let shard = count - SHARDS_KEPT; shard < count; shard++) removeShard(shard);
  }

  /** What the last stage left of a network. */
  fitted(network: string) {
    return JSON.parse(readFileSync(join(this.folder, `${network}.weights.json`), 'utf8'));
  }

  /** Writes `<name>.weights.json`, which says how it was made. */
  publish(name: string, fields: object): void {
    const { seed, stages, steps, pytorch, out } = this;
    const made = { version: WEIGHTS_VERSION, seed, stages, steps, pytorch, manifestSha256: sha256(this.manifest) };
    mkdirSync(out, { recursive: true });
    writeFileSync(join(out, `${name}.weights.json`), `${JSON.stringify({ ...made, ...fields })}\n`);
  }
}
