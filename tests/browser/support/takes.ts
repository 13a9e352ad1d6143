import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { button } from './live.ts';
import { expect } from './test.ts';

/** Two seconds at 200 Hz, then two at 300 Hz. */
export const twoNotes = () =>
  synthesiseTone({ sampleRate: 16000, seconds: 4, pitch: (time) => (time < 2 ? 200 : 300), harmonics: [1, 0.5, 0.3] });

export const fileOf = (
  name: string,
  content: string | Uint8Array = encodeWav({ samples: twoNotes(), sampleRate: 16000 }),
) => ({
  name,
  mimeType: '',
  buffer: Buffer.from(content),
});

export const listed = (page: Page) => page.getByRole('navigation', { name: 'Your takes' }).getByRole('link');

export const nameField = (page: Page) => page.getByLabel('Take name');

export const figure = (page: Page, label: string) => page.locator(`[data-figure="${label}"] dd`).first();

export async function openFile(page: Page, file = fileOf('notes.wav'), name = file.name.replace(/\.\w+$/, '')) {
  await page.getByLabel('Open file').setInputFiles(file);
  await expect(nameField(page)).toHaveValue(name);
}

export async function select(page: Page, from: number, to: number) {
  for (const [label, seconds] of Object.entries({ 'From (s)': from, 'To (s)': to })) {
    await page.getByLabel(label).fill(String(seconds));
    await page.getByLabel(label).press('Enter');
  }
}

/** Within one per cent. */
export async function expectMedian(page: Page, hz: number) {
  await expect
    .poll(async () => Math.abs(Number.parseFloat(await figure(page, 'Median').innerText()) / hz - 1))
    .toBeLessThan(0.01);
}

/** From text that begins "1:02.50". */
export const secondsIn = (text: string) =>
  text
    .split(' ')[0]
    .split(':')
    .reduce((seconds, part) => 60 * seconds + Number(part), 0);

export const takeSeconds = async (page: Page) => secondsIn(await page.getByTestId('take-facts').innerText());

export async function recordFor(page: Page, seconds: number) {
  await button(page, 'Record').click();
  await expect
    .poll(async () => secondsIn(await page.getByTestId('recorded-time').innerText()))
    .toBeGreaterThanOrEqual(seconds);
}

export async function downloaded(page: Page, buttonName: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, buttonName).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Runs `act` on the database of takes, in the page. */
export const inDatabase = (page: Page, act: (database: IDBDatabase) => unknown, version?: number) =>
  page.evaluate(`new Promise((resolve, reject) => {
    const request = indexedDB.open('etapitch-takes', ${version});
    request.onerror = () => reject(request.error);
    request.onsuccess = async () => {
      const result = await (${act})(request.result);
      request.result.close();
      resolve(result);
    };
  })`);

/** Whether each stored take has been written to its end. */
export const areTakesFinished = (page: Page) =>
  inDatabase(page, (database) => {
    const request = database.transaction('takes').objectStore('takes').getAll();
    return new Promise((resolve) => (request.onsuccess = () => resolve(request.result.map((take) => take.isFinished))));
  });

/** How many takes and pieces are stored. */
export const storedCounts = (page: Page, version?: number) =>
  inDatabase(
    page,
    (database) =>
      Promise.all(
        ['takes', 'pieces'].map((name) => {
          const request = database.transaction(name).objectStore(name).count();
          return new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        }),
      ),
    version,
  );
