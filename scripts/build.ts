// Writes dist/: the library with its types, the worklet, the command line and the page.
import { execSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type InlineConfig } from 'vite';
import { buildCli } from './build-cli.ts';
import './build-kernels.ts';
import { DECODER_ALIASES } from './decoder-aliases.ts';
import { bundledPackages, findPackages, writeNotices } from './notices.ts';

/** One file with no imports, but for the decoders of files.js. An `iife` is fully minified; an `es` module keeps what a user's bundler needs. */
function bundle(entry: string, fileName: string, format: 'es' | 'iife', define?: InlineConfig['define']) {
  return build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    define,
    resolve: { alias: DECODER_ALIASES },
    plugins: [findPackages(bundledPackages())],
    build: {
      target: 'es2022',
      emptyOutDir: false,
      lib: { entry, formats: [format], name: 'etapitch', fileName: () => fileName },
      rolldownOptions: { output: { chunkFileNames: 'files/[name].js', comments: { legal: true, jsdoc: false } } },
    },
  });
}

rmSync('dist', { recursive: true, force: true });
await bundle('src/index.ts', 'index.js', 'es');
await bundle('src/files.ts', 'files.js', 'es');
await bundle('worklet/processor.ts', 'worklet.js', 'iife');
const WORKLET_SOURCE = JSON.stringify(readFileSync('dist/worklet.js', 'utf8'));
await bundle('src/web/index.ts', 'web.js', 'es', { WORKLET_SOURCE });
execSync('npx tsc --project tsconfig.types.json', { stdio: 'inherit' });
await buildCli();
await build({ logLevel: 'warn' });
writeFileSync('dist/THIRD-PARTY-NOTICES.md', writeNotices(bundledPackages()));
