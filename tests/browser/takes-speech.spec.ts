import { speakPhrase } from '../../scripts/spoken-phrase.ts';
import { encodeWav } from '../../src/formats/audio/wav.ts';
import { button } from './support/live.ts';
import { downloaded, figure, fileOf, listed, nameField, openFile, select } from './support/takes.ts';
import { expect, openView, test } from './support/test.ts';

const speech = fileOf('speech.wav', encodeWav(speakPhrase()));
const axis = (page, name) => page.getByRole('radio', { name, exact: true });
const textOf = async (page, name) => String((await downloaded(page, name)).bytes);
const labelsOfPlot = async (page) =>
  [...(await textOf(page, 'SVG')).matchAll(/>([^<>]+)<\/text>/g)].map(([, words]) => words);

test.beforeEach(({ page }) => openView(page, 'takes'));

test('speech opens on an axis in Hz that fits the speaker, and singing on notes', async ({ page }) => {
  await openFile(page, speech);
  await expect(axis(page, 'Hz')).toBeChecked();
  await expect(figure(page, 'Standard deviation')).toHaveText(/^\d\.\d\d$/);
  await expect(page.getByRole('main')).not.toContainText(/instrument|¢/);
  // The voice runs from 92 to 156 Hz.
  await expect(async () => {
    const ticksHz = (await labelsOfPlot(page)).filter((words) => words.endsWith(' Hz')).map(Number.parseFloat);
    expect(ticksHz.length).toBeGreaterThan(3);
    expect(ticksHz.filter((hz) => hz < 80 || hz > 180)).toEqual([]);
  }).toPass();

  await page.getByLabel('Spectrogram').check();
  await expect(page.getByLabel('Wide-band')).toBeChecked();
  await expect.poll(() => labelsOfPlot(page)).toEqual(expect.arrayContaining(['0 kHz', '5 kHz']));
  await expect.poll(() => textOf(page, 'SVG')).toContain('<image');

  await openFile(page);
  await expect(axis(page, 'Notes')).toBeChecked();
  await listed(page).filter({ hasText: 'speech' }).click();
  await expect(axis(page, 'Hz')).toBeChecked();
});

test('intensity is in the plot, the figures, the table and the exports, and survives JSON', async ({ page }) => {
  // Half a second of a sine with peaks at 0.5, which is −9 dB, and then the same 20 dB lower.
  const samples = Float32Array.from(
    { length: 16000 },
    (_, n) => (n < 8000 ? 0.5 : 0.05) * Math.sin((Math.PI * n) / 40),
  );
  await openFile(page, fileOf('step.wav', encodeWav({ samples, sampleRate: 16000 })));
  expect(await textOf(page, 'CSV')).toMatch(/^time,f0,confidence\n/);
  await page.getByLabel('Intensity').check();
  await select(page, 0.6, 0.9);
  await expect(figure(page, 'Mean intensity')).toHaveText('−29.0 dB');
  expect(await labelsOfPlot(page)).toEqual(expect.arrayContaining(['Intensity', '−20 dB']));
  await button(page, 'Labels').click();
  await button(page, 'Add label').click();
  await expect(page.getByRole('table', { name: 'Measures' })).toContainText('−29.0');
  expect(await textOf(page, 'Save table')).toMatch(/,mean_db,min_db,max_db\n.*,-29.03,-29.03,-29.03\n$/);
  expect(await textOf(page, 'CSV')).toMatch(/^time,f0,confidence,intensity_db\n.*\n0.20,[\d.,]+,-9.03\n/s);
  expect(await textOf(page, 'Praat Intensity')).toContain('z [1] [21] = 84.95\n');

  const json = JSON.parse(await textOf(page, 'JSON'));
  await openFile(page, fileOf('copy.json', JSON.stringify({ ...json, name: 'copy' })));
  await page.reload();
  await expect(nameField(page)).toHaveValue('copy');
  await select(page, 0.1, 0.4);
  await expect(figure(page, 'Mean intensity')).toHaveText('−9.0 dB');

  await button(page, 'Export several').click();
  await page.getByLabel('All', { exact: true }).check();
  await page.getByLabel('Format').selectOption('measures');
  expect(await textOf(page, 'Export 2 takes')).toMatch(/,max_db\ncopy,.*,-29.03\nstep,.*,-29.03\n$/);
});

test('a time that is being typed stays while the figures beside it change', async ({ page }) => {
  await openFile(page);
  await page.getByLabel('To (s)').fill('1.5');
  // A real click would take the focus away, and so enter the time.
  await page.getByLabel('Intensity').evaluate((input) => input.click());
  await expect(figure(page, 'Mean intensity')).toBeVisible();
  await expect(page.getByLabel('To (s)')).toHaveValue('1.5');
});
