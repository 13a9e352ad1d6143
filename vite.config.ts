import { writeFileSync } from 'node:fs';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { bakeCatalogue } from './scripts/bake-catalogue.ts';
import { DECODER_ALIASES } from './scripts/decoder-aliases.ts';
import { bundledPackages, findPackages, writeNotices } from './scripts/notices.ts';

const OUT_DIR = 'dist/app';
const pagePackages = new Set<string>();

function writePageNotices(): void {
  writeFileSync(`${OUT_DIR}/licenses.txt`, writeNotices(pagePackages));
  for (const folder of pagePackages) bundledPackages().add(folder);
}

const offline = VitePWA({
  // src/app/shell/updates.ts registers the service worker, and lets a new one in only when no tab is busy.
  injectRegister: false,
  includeManifestIcons: false,
  manifest: {
    name: 'etapitch',
    short_name: 'etapitch',
    description: 'Sing or speak, and see your pitch at once.',
    background_color: '#f5f4f0',
    theme_color: '#f5f4f0',
    icons: [
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
  strategies: 'injectManifest',
  srcDir: 'src/app/shell',
  filename: 'sw.ts',
  injectManifest: {
    rollupFormat: 'iife',
    // The service worker is the last bundle, and is built before the list of files to keep offline is made.
    buildPlugins: { vite: [findPackages(pagePackages, writePageNotices)] },
    globPatterns: ['**/*'],
    globIgnores: ['manifest.webmanifest'],
    maximumFileSizeToCacheInBytes: 16 * 2 ** 20,
  },
});

export default defineConfig({
  // Relative addresses let the page work from any sub-path.
  base: './',
  plugins: [bakeCatalogue, offline, findPackages(pagePackages)],
  resolve: { alias: DECODER_ALIASES },
  worker: { format: 'es', plugins: () => [findPackages(pagePackages)] },
  // Views load on demand. Finding their packages late would make the dev server reload the page mid-use.
  optimizeDeps: {
    entries: ['index.html', 'src/app/**/*.{ts,tsx}', '!**/sw.ts', 'worklet/processor.ts'],
    // That search does not read tsconfig.json where a file has `import.meta.glob`, and would look for React.
    rolldownOptions: { transform: { jsx: { importSource: 'preact' } } },
  },
  build: {
    outDir: OUT_DIR,
    target: 'es2022',
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
