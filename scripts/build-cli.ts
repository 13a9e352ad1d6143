import { appendFileSync, readFileSync } from 'node:fs';
import { build } from 'vite';
import { DECODER_ALIASES } from './decoder-aliases.ts';

const NOTICES = 'THIRD-PARTY-NOTICES.md';

/** Writes dist/cli.js with its packages bundled, so that someone who imports the tracker installs none of them. */
export async function buildCli(): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    resolve: { alias: DECODER_ALIASES },
    ssr: { noExternal: true },
    build: {
      ssr: 'src/cli/main.ts',
      emptyOutDir: false,
      license: { fileName: NOTICES },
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
  // Vite lists the packages, but cannot see the C libraries that are compiled into them.
  const decoders = readFileSync('public/decoder-licenses.txt', 'utf8');
  const page =
    'The page’s other packages are listed in app/licenses.txt. index.js, web.js and worklet.js hold no decoder.';
  appendFileSync(`dist/${NOTICES}`, `\n## The audio decoders\n\n${page}\n\n\`\`\`\n${decoders}\`\`\`\n`);
}
