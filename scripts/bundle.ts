import { build, type InlineConfig } from 'vite';
import { DECODER_ALIASES } from './decoder-aliases.ts';
import { bundledPackages, findPackages } from './notices.ts';

interface BundleOptions extends Pick<InlineConfig, 'define' | 'plugins'> {
  minify?: false;
}

/**
 * Writes one file of the library into dist/. It has no imports, but for what files.js loads on demand.
 * An `iife` is fully minified; an `es` module keeps what a user's bundler needs.
 */
export function bundle(
  entry: string,
  fileName: string,
  format: 'es' | 'iife',
  { define, plugins = [], minify }: BundleOptions = {},
) {
  return build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    define,
    resolve: { alias: DECODER_ALIASES },
    plugins: [...plugins, findPackages(bundledPackages())],
    build: {
      target: 'es2022',
      emptyOutDir: false,
      minify,
      lib: { entry, formats: [format], name: 'etapitch', fileName: () => fileName },
      rolldownOptions: { output: { chunkFileNames: 'files/[name].js', comments: { legal: true, jsdoc: false } } },
    },
  });
}
