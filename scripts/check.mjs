// `npm run check`: lint, types and the unit tests that need no build, recordings or other programs.
import { installPackages, run, runOrExit } from './prepare.mjs';

installPackages();
runOrExit('npm run --silent kernels', 'See the compiler’s message above.');
const steps = {
  Biome: 'npx biome check .',
  Types: 'npx tsc --incremental --tsBuildInfoFile .cache/tsc.json',
  'Unit tests': 'npx vitest run --reporter=dot',
};
const failed = Object.keys(steps).filter((name) => !run(steps[name], { ETAPITCH_QUICK: '1' }));
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}` : '\nAll is well. `npm test` runs the rest.');
process.exitCode = failed.length > 0 ? 1 : 0;
