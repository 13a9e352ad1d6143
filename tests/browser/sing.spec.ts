import { readFileSync } from 'node:fs';
import { midiToHz } from '../../src/dsp/units.ts';
import { encodeWav } from '../../src/formats/audio/wav.ts';
import { withVibrato } from '../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../src/synthesis/voice.ts';
import {
  expect,
  expectAccessible,
  expectNoSidewaysScroll,
  openView,
  startMicrophone,
  test,
  tone,
} from './support/test.ts';

const sampleRate = 16000;
const voice = (seconds, pitch) => synthesiseVoice({ sampleRate, seconds, pitch }).samples;

test('the tuner obeys A4, transposition and naming, and remembers them', async ({ page }) => {
  await openView(page, 'sing');
  await startMicrophone(page);
  await expect(page.getByTestId('note')).toHaveText('A3');
  await expect(page.getByTestId('cents')).toHaveText(/^(0|[+−][1-5])$/);
  await page.getByLabel('A4 in Hz').fill('446');
  await page.getByLabel('A4 in Hz').press('Enter');
  await expect(page.getByTestId('cents')).toHaveText(/^−(1[89]|2[0-8])$/);
  await expect(page.getByText('flat', { exact: true })).toBeVisible();
  await page.getByLabel('Transposition').selectOption('2');
  await expect(page.getByTestId('note')).toHaveText('B3');
  await page.getByRole('radio', { name: 'Solfège' }).check();
  await page.reload();
  await startMicrophone(page);
  await expect(page.getByTestId('note')).toHaveText('Si3');
});

test('the reference tone sounds at its note, follows A4, and stops with the view', async ({ page }) => {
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
  await page.getByLabel('Reference note').selectOption('57');
  await page.getByRole('button', { name: 'Reference tone' }).click();
  await expect.poll(soundingHz).toBeCloseTo(220, 1);
  await page.getByLabel('A4 in Hz').fill('415');
  await page.getByLabel('A4 in Hz').press('Enter');
  await expect.poll(soundingHz).toBeCloseTo(207.5, 1);
  await page.getByRole('link', { name: 'Live' }).click();
  await expect.poll(() => page.evaluate(() => window.oscillator.context.state)).toBe('closed');
});

test.describe('a phrase with vibrato', () => {
  const melody = (time) => (time < 1 || time > 4.6 ? 0 : midiToHz([57, 60.25, 64][Math.floor((time - 1) / 1.2)] ?? 64));
  test.use({ microphone: { sampleRate, samples: () => voice(6, withVibrato(melody, 5.5, 60)) } });

  test('gives its notes, range and vibrato, and saves them', async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 800 });
    await openView(page, 'sing');
    await startMicrophone(page);
    await expect(page.getByRole('list', { name: 'The latest notes' })).toContainText(
      /A 3, .*C 4, 2\d cents sharp.*E 4, /,
    );
    await expect(page.getByTestId('range')).toHaveText('A3 – E4');
    await expect(page.getByTestId('vibrato')).toContainText(/5\.[3-7] Hz±(5[4-9]|6[0-6]) cents/);
    await page.getByRole('button', { name: 'Stop' }).click();
    await expectAccessible(page);
    await expectNoSidewaysScroll(page);

    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save the notes as CSV' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/^start,end,midi.*,A3,.*,C4,.*,E4,/s);
    await page.getByRole('button', { name: 'Reset the range' }).click();
    await expect(page.getByTestId('range')).toHaveText('–');
  });
});

test.describe('a target', () => {
  test.use({ microphone: tone(220) });

  test('is an earlier take, which can be moved by an octave and followed', async ({ page }) => {
    const buffer = Buffer.from(encodeWav({ sampleRate, samples: voice(2, (time) => (time < 1.5 ? 440 : 0)) }));
    await openView(page, 'takes');
    await page.getByLabel('Open file').setInputFiles({ name: '<b>high.wav', mimeType: 'audio/wav', buffer });
    await expect(page.getByRole('link', { name: 'Sing along' })).toBeVisible();
    await page.getByRole('link', { name: 'Sing', exact: true }).click();
    await page.getByLabel('Target', { exact: true }).selectOption({ label: '<b>high' });
    await page.getByRole('button', { name: 'Follow from the start' }).click();
    await expect(page.getByTestId('on-target')).toHaveText('0% on target');
    await page.getByRole('radio', { name: 'Octave down' }).check();
    await page.getByRole('button', { name: 'Follow from the start' }).click();
    await expect(page.getByTestId('on-target')).toHaveText(/^(9\d|100)% on target$/);
    await expectAccessible(page);
  });

  test('that has been deleted is reported', async ({ page }) => {
    await openView(page, 'sing?take=gone');
    await expect(page.getByRole('alert')).toContainText('not in this browser');
  });
});
