import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the page work from any sub-path.
  base: './',
  worker: { format: 'es' },
  // Views load on demand. Finding their packages late would make the dev server reload the page mid-use.
  optimizeDeps: { entries: ['index.html', 'src/app/**/*.{ts,tsx}', 'worklet/processor.ts'] },
  build: { outDir: 'dist/app', target: 'es2022' },
});
