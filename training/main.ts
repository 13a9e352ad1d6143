// Trains wacf-net: `npm run train`.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeLayout } from './data/dataset.ts';
import { Run } from './run.ts';

const FRAMES_PER_STEP = 140;
/** After the live network's stages, the hindsight network gets this share of as many. */
const HINDSIGHT_SHARE = 0.13;
const STAGES_BETWEEN_VALIDATIONS = 8;

const run = new Run({ stages: 22, steps: 2000, scripts: ['training/main.ts', 'training/data/write-shard.ts'] });
const hindsightStages = Math.ceil(HINDSIGHT_SHARE * run.stages);
const allStages = run.stages + hindsightStages;

await run.prepare(describeLayout());
await run.ensureData(join(run.folder, 'validation'));
await run.fit(allStages, FRAMES_PER_STEP, (stage) => {
  const validates = (run.stages - stage) % STAGES_BETWEEN_VALIDATIONS === 1 || stage === allStages - 1;
  return ['training/fit.py', `--hindsight-stages=${hindsightStages}`, ...(validates ? ['--validate'] : [])];
});
for (const network of ['live', 'hindsight']) run.publish(network, run.fitted(network));
writeFileSync(join(run.out, 'manifest.sha256'), run.manifest);
copyFileSync(join(run.folder, 'validation.txt'), join(run.out, 'validation.txt'));
console.log(`The weights are in ${run.out}. Now run "npm run train:tones" and "npm run train:singer".`);
