// Writes dist/: the library, the command line and the page.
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
await build({ logLevel: 'warn' });
