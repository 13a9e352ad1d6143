import { defineConfig } from '@playwright/test';

const port = Number(process.env.ETAPITCH_PORT ?? 4180);
// `npm test` has just built the page. Run alone, the tests build it first.
const build = process.env.ETAPITCH_BUILT ? '' : 'npx vite build --logLevel warn && ';

export default defineConfig({
  testDir: 'tests/browser',
  // Audio runs in real time, so two browsers at once would starve each other on a small machine.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000, toPass: { timeout: 30_000 } },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { baseURL: `http://localhost:${port}/`, viewport: { width: 1280, height: 800 }, serviceWorkers: 'block' },
  webServer: { command: `${build}npx vite preview --port ${port} --strictPort`, port, timeout: 180_000 },
});
