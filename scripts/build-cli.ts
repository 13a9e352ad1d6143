import { build } from 'vite';

/** Writes dist/cli.js with its packages bundled, so that someone who imports the tracker installs none of them. */
export async function buildCli(): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: 'src/cli/main.ts',
      emptyOutDir: false,
      rolldownOptions: {
        output: {
          entryFileNames: 'cli.js',
          chunkFileNames: 'cli/[name].js',
          banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  });
}
