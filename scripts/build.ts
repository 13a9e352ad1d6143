// Writes dist/: the library and the command line.
import { build } from 'vite';
import { buildCli } from './build-cli.ts';
import './build-kernels.ts';

await build({
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  build: { target: 'es2022', lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' } },
});
await buildCli();
