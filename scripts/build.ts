// Writes dist/: the library with its types, the worklet, the command line and the page.
import { execSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { buildCli } from './build-cli.ts';
import './build-kernels.ts';
import { buildWacf } from './build-wacf.ts';
import { bundle } from './bundle.ts';
import { bundledPackages, writeNotices } from './notices.ts';

rmSync('dist', { recursive: true, force: true });
await bundle('src/index.ts', 'index.js', 'es');
await bundle('src/files.ts', 'files.js', 'es');
await bundle('worklet/processor.ts', 'worklet.js', 'iife');
const WORKLET_SOURCE = JSON.stringify(readFileSync('dist/worklet.js', 'utf8'));
await bundle('src/web/index.ts', 'web.js', 'es', { define: { WORKLET_SOURCE } });
await buildWacf();
execSync('npx tsc --project tsconfig.types.json', { stdio: 'inherit' });
await buildCli();
await build({ logLevel: 'warn' });
writeFileSync('dist/THIRD-PARTY-NOTICES.md', writeNotices(bundledPackages()));
