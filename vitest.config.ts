import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const files = readdirSync('tests/unit', { recursive: true, encoding: 'utf8' })
  .filter((file) => /\.test\.tsx?$/.test(file))
  .map((file) => `tests/unit/${file.replaceAll('\\', '/')}`);

/** `npm run check` builds nothing, so it leaves out the tests of what a build writes. */
const needsBuild = (file: string) => file.includes('/cli/') || /\bdist\//.test(readFileSync(file, 'utf8'));
/** It also leaves out these, which run trackers over minutes of sound. */
const isSlow = (file: string) => /\/(experiments|hard-inputs)\.test/.test(file);
const isQuick = Boolean(process.env.ETAPITCH_QUICK);

export default defineConfig({
  test: {
    include: ['tests/unit/**/*.test.{ts,tsx}'],
    exclude: isQuick ? files.filter((file) => needsBuild(file) || isSlow(file)) : [],
    maxWorkers: isQuick ? '100%' : undefined,
    // The command line notes there which files it wrote.
    env: { XDG_STATE_HOME: resolve('node_modules/.cache/state') },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
