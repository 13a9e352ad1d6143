import { readFileSync } from 'node:fs';
import { midiToHz } from '../../src/dsp/units.ts';
import { withVibrato } from '../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../src/synthesis/voice.ts';
import { button, expectContourFits, openProbed, waitForFrames } from './support/live.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, openView, startMicrophone, test } from './support/test.ts';

const sampleRate = 16000;
const voice = (seconds, pitch) => synthesiseVoice({ sampleRate, seconds, pitch }).samples;

test('the tuner obeys the tuning, which is remembered and holds in every view', async ({ page }) => {
  await openView(page, 'sing');
  await startMicrophone(page);
  await expect(page.getByTestId('note')).toHaveText('A3');
  await expect(page.getByTestId('cents')).toHaveText(/^(0|[+−][1-5])$/);
  for (const [width, height] of [
    [390, 700],
    [780, 360],
  ]) {
    await page.setViewportSize({ width, height });
    await expectContourFits(page);
  }
  await page.getByLabel('A4 in Hz').fill('446');
  await page.getByLabel('A4 in Hz').press('Enter');
  await expect(page.getByTestId('cents')).toHaveText(/^−(1[89]|2[0-8])$/);
  await expect(page.getByText('flat', { exact: true })).toBeVisible();
  await page.getByText('Temperament, drone and more').click();
  await page.getByLabel('Transposition').selectOption('1');
  await expect(page.getByTestId('note')).toHaveText('A♯3');
  await page.getByRole('radio', { name: 'Flats' }).check();
  await page.getByLabel('Note names').selectOption('german');
  await expect(page.getByTestId('note')).toHaveText('B3');
  // A just major third lies 14 cents under the equal one.
  await page.getByLabel('Tonic').selectOption('Ges');
  await page.getByLabel('Temperament', { exact: true }).selectOption('Just');
  await page.getByLabel('Note names').selectOption('movable');
  await openView(page, 'live');
  await page.reload();
  await startMicrophone(page);
  await expect(page.getByTestId('note')).toHaveText('Mi3');
  await expect(page.getByTestId('cents')).toHaveText(/^−([6-9]|1[0-3])$/);
});

test('the reference tone follows A4 and stops with the view, and the drone carries on', async ({ page }) => {
  await page.addInitScript(() => {
    window.OscillatorNode = class extends OscillatorNode {
      constructor(context, options) {
        super(context, options);
        window.oscillator = this;
      }
    };
  });
  const soundingHz = () => page.evaluate(() => window.oscillator.frequency.value);
  await openView(page, 'sing');
  await page.getByText('Temperament, drone and more').click();
  await page.getByLabel('Reference note').selectOption('57');
  await page.getByRole('button', { name: 'Reference tone' }).click();
  await expect.poll(soundingHz).toBeCloseTo(220, 1);
  await page.getByLabel('A4 in Hz').fill('415');
  await page.getByLabel('A4 in Hz').press('Enter');
  await expect.poll(soundingHz).toBeCloseTo(207.5, 1);
  await page.getByRole('link', { name: 'Live' }).click();
  await expect.poll(() => page.evaluate(() => window.oscillator.context.state)).toBe('closed');

  await button(page, 'Settings').click();
  await page.getByText('Tuning and drone').click();
  await button(page, 'Drone').click();
  await page.getByLabel('Tonic').selectOption('A');
  await page.getByLabel('Temperament', { exact: true }).selectOption('Just');
  await page.getByLabel('With its fifth').check();
  await expect.poll(soundingHz).toBeCloseTo(1.5 * 207.5, 1);
  await button(page, 'Close').click();
  await page.getByRole('link', { name: 'Takes' }).click();
  await button(page, 'Stop the drone').click();
  await expect.poll(() => page.evaluate(() => window.oscillator.context.state)).toBe('closed');
});

test.describe('a phrase with vibrato', () => {
  const melody = (time) => (time < 1 || time > 4.6 ? 0 : midiToHz([57, 60.25, 64][Math.floor((time - 1) / 1.2)] ?? 64));
  test.use({ microphone: { sampleRate, samples: () => voice(6, withVibrato(melody, 5.5, 60)) } });

  test('gives its notes, range and vibrato, though it began in another view, and saves them', async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 800 });
    await openProbed(page, 'live');
    await startMicrophone(page);
    await waitForFrames(page, 300);
    await page.getByRole('link', { name: 'Sing', exact: true }).click();
    await expect(page.getByRole('list', { name: 'The latest notes' })).toContainText(
      /^A3.*A 3, .*C 4, 2\d cents sharp.*E 4, /,
    );
    await expect(page.getByTestId('range')).toHaveText('A3 – E4');
    await expect(page.getByTestId('vibrato')).toContainText(/5\.[3-7] Hz±(5[4-9]|6[0-6]) cents/);
    await button(page, 'Stop').click();
    await expectAccessible(page);
    await expectNoSidewaysScroll(page);

    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save the notes as CSV' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/^start,end,midi.*,A3,.*,C4,.*,E4,/s);
    await page.getByRole('button', { name: 'Reset the range' }).click();
    await expect(page.getByTestId('range')).toHaveText('–');
  });
});
