import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { hasCorpus } from '../../../scripts/corpus.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { launchChromium, writeWav } from './browser.ts';

export { expect };

/** A WAV file's path, or a function that makes the samples. It loops unless `once` is set. */
export type Sound = { once?: boolean } & ({ path: string } | { sampleRate: number; samples: () => Float32Array });

/** Two seconds hold a whole number of periods of any whole frequency, so the loop has no seam. */
export const tone = (pitch: number, amplitude = 0.5): Sound => ({
  sampleRate: 48000,
  samples: () => synthesiseTone({ sampleRate: 48000, seconds: 2, pitch, amplitude, harmonics: [1, 0.6, 0.4, 0.2] }),
});

/**
 * Playwright's `test`, in a browser whose allowed microphone plays `test.use({ microphone })`: 220 Hz by default.
 * An uncaught error on the page fails the test.
 */
export const test = base.extend<{ microphone: Sound }>({
  microphone: [tone(220), { option: true }],
  permissions: ['microphone'],
  context: async ({ microphone }, use, info) => {
    const path =
      'path' in microphone
        ? microphone.path
        : writeWav(info.outputPath('microphone.wav'), microphone.samples(), microphone.sampleRate);
    const browser = await launchChromium(microphone.once ? `${path}%noloop` : path);
    const context = await browser.newContext();
    const errors: string[] = [];
    context.on('weberror', (error) => errors.push(String(error.error().stack ?? error.error())));
    await use(context);
    await browser.close();
    expect(errors).toEqual([]);
  },
});

/** Skips the enclosing test or group without the recordings, except in CI, where their absence is a failure. */
export const needsCorpus = () => test.skip(!hasCorpus && !process.env.CI, 'The recordings are not here.');

/** Opens a view, such as `learn` or `learn?lesson=2`, and waits for its code. */
export async function openView(page: Page, hash = '') {
  await page.goto(hash ? `./#${hash}` : './');
  await expect(page.locator(`main${hash && `[data-view="${hash.split('?')[0]}"]`}`)).toHaveAttribute(
    'aria-busy',
    'false',
  );
}

export async function startMicrophone(page: Page) {
  await page.getByRole('button', { name: 'Start microphone' }).click();
  await expect(page.locator('.session-controls')).toHaveAttribute('data-state', 'running');
}

export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
  ).toEqual([]);
}

export async function expectNoSidewaysScroll(page: Page) {
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth - innerWidth))
    .toBeLessThanOrEqual(0);
}
