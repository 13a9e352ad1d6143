// `npm run bench` compares speed with pitchy. `npm run bench -- NAME…` runs other files of this folder.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import '../build-kernels.ts';

const DEFAULT_NAMES = ['speed', 'allocation', 'scaling', 'chromium', 'live-cost', 'readout-delay', 'ablation'];

const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.ts') && file !== 'main.ts')
  .map((file) => file.slice(0, -'.ts'.length));
const names = process.argv.length > 2 ? process.argv.slice(2) : DEFAULT_NAMES;
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`Unknown benchmark "${unknown}". Choose from ${known.join(', ')}.`);
  process.exit(1);
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  const benchmark: { default: () => Promise<void> } = await import(`./${name}.ts`);
  await benchmark.default();
}
