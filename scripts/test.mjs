// `npm test`: installs what is missing, then builds, lints, checks types, and runs the unit and browser tests.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import { resolve } from 'node:path';
import { getBrowser } from './get-browser.mjs';
import { installPackages } from './prepare.mjs';

const totals = { passed: 0, failed: 0, skipped: 0 };
const failedSteps = [];

/** In the background a command yields to the others, and its output is held until it ends. */
async function run(name, command, { env, background }) {
  const held = [];
  if (!background) console.log(`\n== ${name}`);
  const stdio = background ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const child = spawn(command, { shell: true, stdio, env: { ...process.env, ...env } });
  if (background) {
    // Only root may raise a priority that is lower already.
    setPriority(child.pid, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => held.push(chunk));
  }
  const [status] = await once(child, 'close');
  if (background) console.log(`\n== ${name}\n${Buffer.concat(held)}`);
  return status === 0;
}

/** A step that fails without a failing test of its own, such as the linter, counts as one failure. */
async function step(name, command, { report, count, ...options } = {}) {
  if (report) rmSync(report, { force: true });
  const succeeded = await run(name, command, options);
  const counts = report && existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : {};
  totals.passed += counts.passed ?? 0;
  totals.skipped += counts.skipped ?? 0;
  totals.failed += Math.max(counts.failed ?? 0, succeeded ? 0 : 1);
  if (!succeeded) failedSteps.push(name);
}

async function checkWithoutBrowser() {
  await step('Types', 'npx tsc', { background: true });
  await step('Python', 'node scripts/check-python.mjs', { background: true });
  await step('Workflows', 'node scripts/check-workflows.mjs', { background: true });
  await step(
    'Unit tests',
    'npx vitest run --reporter=default --reporter=json --outputFile.json=.cache/unit-tests.json',
    {
      background: true,
      report: '.cache/unit-tests.json',
      count: (report) => ({
        passed: report.numPassedTests,
        failed: report.numFailedTests,
        skipped: report.numPendingTests + report.numTodoTests,
      }),
    },
  );
}

const checkInBrowser = (path) =>
  step('Browser tests', 'npx playwright test --reporter=list,json', {
    env: {
      ETAPITCH_BUILT: '1',
      ETAPITCH_CHROMIUM: path,
      PLAYWRIGHT_JSON_OUTPUT_FILE: resolve('.cache/browser-tests.json'),
    },
    report: '.cache/browser-tests.json',
    count: ({ stats }) => ({ passed: stats.expected + stats.flaky, failed: stats.unexpected, skipped: stats.skipped }),
  });

installPackages();
const browser = await getBrowser();
await step('Build', 'npm run --silent build');
await step('Biome', 'npx biome check .');
// The browser tests spend much of their time waiting for sound, which leaves a core for the rest.
await Promise.all([checkWithoutBrowser(), browser.path && checkInBrowser(browser.path)]);
if (!browser.path) {
  totals.failed++;
  failedSteps.push('Browser tests');
  console.log(
    `\nThe browser tests need Chrome, Chromium or Edge. Run this, then \`npm test\` again:\n\n  ${browser.remedy}`,
  );
}

if (failedSteps.length > 0) console.log(`\nFailed: ${failedSteps.join(', ')}`);
console.log(`\n${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 ? 1 : 0;
