// `npm test`: installs what is missing, then builds, lints, checks types, and runs the unit and browser tests.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { getBrowser } from './get-browser.mjs';
import { installPackages, run } from './prepare.mjs';

const totals = { passed: 0, failed: 0, skipped: 0 };
const failedSteps = [];

/** A step that fails without a failing test of its own, such as the linter, counts as one failure. */
function step(name, command, { env, report, count } = {}) {
  console.log(`\n== ${name}`);
  if (report) rmSync(report, { force: true });
  const succeeded = run(command, env);
  const counts = report && existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : {};
  totals.passed += counts.passed ?? 0;
  totals.skipped += counts.skipped ?? 0;
  totals.failed += Math.max(counts.failed ?? 0, succeeded ? 0 : 1);
  if (!succeeded) failedSteps.push(name);
}

installPackages();
const browser = await getBrowser();
step('Build', 'npm run --silent build');
step('Biome', 'npx biome check .');
step('Types', 'npx tsc');
step('Python', 'node scripts/check-python.mjs');
step('Unit tests', 'npx vitest run --reporter=default --reporter=json --outputFile.json=.cache/unit-tests.json', {
  report: '.cache/unit-tests.json',
  count: (report) => ({
    passed: report.numPassedTests,
    failed: report.numFailedTests,
    skipped: report.numPendingTests + report.numTodoTests,
  }),
});
if (browser.path)
  step('Browser tests', 'npx playwright test --reporter=list,json', {
    env: {
      ETAPITCH_BUILT: '1',
      ETAPITCH_CHROMIUM: browser.path,
      PLAYWRIGHT_JSON_OUTPUT_FILE: resolve('.cache/browser-tests.json'),
    },
    report: '.cache/browser-tests.json',
    count: ({ stats }) => ({ passed: stats.expected + stats.flaky, failed: stats.unexpected, skipped: stats.skipped }),
  });
else {
  totals.failed++;
  failedSteps.push('Browser tests');
  console.log(
    `\nThe browser tests need Chrome, Chromium or Edge. Run this, then \`npm test\` again:\n\n  ${browser.remedy}`,
  );
}

if (failedSteps.length > 0) console.log(`\nFailed: ${failedSteps.join(', ')}`);
console.log(`\n${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 ? 1 : 0;
