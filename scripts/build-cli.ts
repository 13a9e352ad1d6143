import { build } from 'vite';
import { DECODER_ALIASES } from './decoder-aliases.ts';
import { bundledPackages, findPackages } from './notices.ts';

/** Writes dist/cli.js with its packages bundled, so that someone who imports the tracker installs none of them. */
export async function buildCli(): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    resolve: { alias: DECODER_ALIASES },
    plugins: [findPackages(bundledPackages())],
    ssr: { noExternal: true },
    build: {
      ssr: 'src/cli/main.ts',
      emptyOutDir: false,
      rolldownOptions: {
        checks: { pluginTimings: false },
        output: {
          entryFileNames: 'cli.js',
          chunkFileNames: 'cli/[name].js',
          banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  });
}
