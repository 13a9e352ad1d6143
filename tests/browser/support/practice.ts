import { readFileSync } from 'node:fs';
import { midiToHz } from '../../../src/dsp/units.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { button, waitForFrames } from './live.ts';
import { expect } from './test.ts';

export const sampleRate = 16000;
/** Legato, and then silent until `seconds`. */
export const sung = (keys, noteSeconds, seconds) =>
  synthesiseVoice({
    sampleRate,
    seconds,
    pitch: (time) => (time < keys.length * noteSeconds ? midiToHz(keys[Math.floor(time / noteSeconds)]) : 0),
  }).samples;

export const openSong = (page, file) => page.getByLabel('Open a song').setInputFiles(file);
export const headline = (page) => page.getByTestId('headline');
export const marks = (page) => page.getByRole('group', { name: 'Play from a note' });
export const GOOD_SCORE = /^([89]\d|100)%$/;

export async function saved(page, name) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name }).click();
  return readFileSync(await (await download).path());
}

/** A machine that is too busy drops sound, so the attempt may be made again. */
export const attemptUntil = (page, mode, check) =>
  expect(async () => {
    await button(page, mode).click();
    await expect(button(page, 'Cancel')).toBeVisible();
    await expect(button(page, 'Cancel')).toBeHidden();
    await check();
  }).toPass({ timeout: 60_000 });

/** Keeps every stretch of sound that the page sends to the loudspeaker. */
export const tapPlayer = (page) =>
  page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    globalThis.played = [];
    AudioBufferSourceNode.prototype.start = function (...args) {
      played.push(this.buffer);
      return start.apply(this, args);
    };
  });

/** All that "Hear the model" plays, to its end. It needs `tapPlayer`. */
export async function heardModel(page) {
  await page.evaluate(() => (played.length = 0));
  await button(page, 'Hear the model').click();
  await page.waitForFunction(() => played.length > 0);
  await expect(button(page, 'Hear the model')).toHaveAttribute('aria-pressed', 'false');
  const [base64, sampleRate] = await page.evaluate(async () => {
    const reader = new FileReader();
    reader.readAsDataURL(new Blob(played.map((buffer) => buffer.getChannelData(0))));
    await new Promise((resolve) => (reader.onload = resolve));
    return [reader.result.split(',')[1], played[0].sampleRate];
  });
  const samples = new Float32Array(Uint8Array.from(Buffer.from(base64, 'base64')).buffer);
  /** Of the sine at a key's pitch, over 0.2 s about a time. */
  const amplitude = (midi, seconds) => {
    const part = samples.subarray((seconds - 0.1) * sampleRate, (seconds + 0.1) * sampleRate);
    const turn = (2 * Math.PI * midiToHz(midi)) / sampleRate;
    const sums = [Math.cos, Math.sin].map((wave) => part.reduce((sum, sample, n) => sum + sample * wave(turn * n), 0));
    return (2 * Math.hypot(...sums)) / part.length;
  };
  return { seconds: samples.length / sampleRate, amplitude };
}

/** In both ways of singing, with a microphone that hears only the page. It needs the probe. */
export async function expectNoScoreForEcho(page) {
  await button(page, 'Sing along').click();
  await expect(page.getByTestId('advice')).toContainText('Wear headphones');
  await expect(button(page, 'Cancel')).toBeHidden();
  await expect(headline(page)).toHaveText('No score');

  await button(page, 'Listen, then sing').click();
  await expect(headline(page)).toHaveText('Your turn');
  await waitForFrames(page, 60);
  await button(page, 'Finish').click();
  await expect(page.getByTestId('advice')).toContainText('No singing was heard');
  await expect(page.getByText('Sing this once')).toBeVisible();
}
