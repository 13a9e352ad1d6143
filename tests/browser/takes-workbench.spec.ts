import { BlobReader, TextWriter, ZipReader } from '@zip.js/zip.js';
import { readLabels } from '../../src/formats/labels.ts';
import { writeTiers } from '../../src/formats/praat.ts';
import { button } from './support/live.ts';
import { downloaded, expectMedian, figure, fileOf, inDatabase, listed, openFile, select } from './support/takes.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, openView, startMicrophone, test } from './support/test.ts';

const facts = (page) => page.getByTestId('take-facts');

/** What is stored beside the only take. */
const storedEdits = (page) =>
  inDatabase(page, (database) => {
    const request = database.transaction('pieces').objectStore('pieces').getAll();
    return new Promise((resolve) => (request.onsuccess = () => resolve(request.result[0]?.edits)));
  });

test.describe('a take', () => {
  test.beforeEach(async ({ page }) => {
    await openView(page, 'takes');
    await openFile(page);
  });

  test('is corrected and analysed again, with undo, and its exports say so', async ({ page }) => {
    const original = await downloaded(page, 'CSV');
    await button(page, 'Correct').click();
    await select(page, 0.5, 1.5);
    await button(page, 'Octave down').click();
    await expectMedian(page, 100);
    await button(page, 'Unvoice').click();
    await expect(page.getByText('No pitch was heard here.')).toBeVisible();
    await page.keyboard.press('Control+z');
    await expectMedian(page, 100);
    await button(page, 'Redo edit').click();
    await button(page, 'Other candidates').click();
    await page
      .getByRole('group', { name: 'Candidates' })
      .getByRole('button', { name: /^200 Hz/ })
      .click();
    await expectMedian(page, 200);

    // Under a ceiling of 200 Hz, the period of 300 Hz can be found only twice over.
    await select(page, 2.5, 3.5);
    await button(page, 'Analyse again').click();
    await page.getByLabel('Method').selectOption('yin');
    await page.getByLabel('Floor (Hz)').fill('110');
    await page.getByLabel('Ceiling (Hz)').fill('200');
    await button(page, 'Analyse the selection').click();
    await expectMedian(page, 150);

    await expect.poll(async () => (await storedEdits(page))?.corrections.length).toBe(2);
    await page.reload();
    await expect(facts(page)).toContainText('corrected');
    const csv = await downloaded(page, 'CSV');
    expect(csv.name).toBe('notes (corrected).csv');
    expect(String(csv.bytes)).toMatch(/^time,f0,confidence,corrected\n.*\n2\.49,[\d.,]+,0\n2\.50,1(49|50)[\d.,]+,1\n/s);
    expect(JSON.parse(String((await downloaded(page, 'JSON')).bytes))).toMatchObject({
      corrected: true,
      corrections: [
        { start: 0.5, kind: 'candidate' },
        { start: 2.5, options: { method: 'yin', maxHz: 200, smooth: true } },
      ],
    });
    await button(page, 'Correct').click();
    await button(page, 'Restore the original').click();
    expect(await downloaded(page, 'CSV')).toEqual(original);
  });

  test('keeps its labels and its reference, and measures each label', async ({ page }) => {
    const odd = '=<b>"é"</b>';
    await page.getByLabel('Import reference').setInputFiles(fileOf('true.csv', '0.5,200\n1.5,200\n2.5,300\n3.5,150\n'));
    await expect(figure(page, 'F1')).toHaveText('0.750');
    await button(page, 'Labels').click();
    await page.getByLabel('Import labels').setInputFiles(fileOf('words.txt', '0.2\t1.8\tlow\n'));
    await expect(page.getByRole('row').last()).toContainText(/^(199|200)\.\d.*100%1\.600$/);
    await select(page, 1.5, 3.5);
    await page.getByLabel('New label').fill(odd);
    await button(page, 'Add label').click();
    // The plot spans 4 s, and the tier's lane is the lowest.
    await page.locator('.takes-plot').scrollIntoViewIfNeeded();
    const plot = await page.locator('.takes-plot .u-over').boundingBox();
    const lane = await page.locator('.timeline-lane-name').boundingBox();
    const at = (seconds: number) => [plot.x + (seconds / 4) * plot.width, lane.y + lane.height / 2] as const;
    await page.mouse.move(...at(1.8));
    await page.mouse.down();
    await page.mouse.move(...at(2.55), { steps: 2 });
    await page.mouse.up();
    await expect(page.getByLabel(`Start of ${odd}`)).toHaveValue(/^2\.5/);
    await page.mouse.click(...at(3));
    await expectMedian(page, 300);
    await expect(page.locator('tr[aria-current] input').first()).toHaveValue(odd);
    await page.getByLabel('End of low').fill('2.2');
    await page.getByLabel('End of low').press('Enter');
    await page.getByLabel('Text of low').fill('first');
    await page.getByLabel('Text of low').press('Enter');
    await expectMedian(page, 200);
    await expectAccessible(page);

    await expect.poll(async () => (await storedEdits(page))?.tiers[0].labels[0].text).toBe('first');
    await page.reload();
    await expect(figure(page, 'F1')).toHaveText('0.750');
    await button(page, 'Labels').click();
    const labels = [
      { start: 0.2, end: 2.2, text: 'first' },
      { start: 2.2, end: 3.5, text: odd },
    ];
    for (const name of ['Save TextGrid', 'Save for Audacity', 'Praat TextGrid'])
      expect(readLabels((await downloaded(page, name)).bytes)[0].labels).toEqual(labels);
    await page.getByLabel('Time-normalised points').fill('2');
    await page.getByLabel('Time-normalised points').press('Enter');
    const table = String((await downloaded(page, 'Save table')).bytes);
    expect(table).toMatch(/\nnotes,"'=<b>""é""<\/b>",2\.2000,3\.5000,1\.3000,1\.000,(299|300)\./);
    expect(table).toMatch(/,p1_hz,p2_hz\n.*(,(199|200)\.\d+){2}\n/);
    await page.setViewportSize({ width: 320, height: 700 });
    await expectNoSidewaysScroll(page);
  });

  test('is found in the list, laid under another, and exported with it', async ({ page }) => {
    await openFile(page, fileOf('Étude.wav'));
    await page.getByLabel('Sort by').selectOption('oldest');
    await expect(listed(page).locator('b')).toHaveText(['notes', 'Étude']);
    await page.getByLabel('Search takes').fill('etu');
    await expect(listed(page).locator('b')).toHaveText(['Étude']);
    await page.getByLabel('Search takes').clear();

    const greenPixels = () =>
      page.locator('.takes-plot .u-wrap > canvas').evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((red, i) => i % 4 === 0 && data[i + 1] > red + 80).length;
      });
    await button(page, 'Correct').click();
    await select(page, 0.5, 1.5);
    await button(page, 'Octave up').click();
    expect(await greenPixels()).toBe(0);
    await page.getByLabel('Overlay another take').selectOption({ label: 'notes' });
    await expect.poll(greenPixels).toBeGreaterThan(100);

    await button(page, 'Export several').click();
    await page.getByLabel('All', { exact: true }).check();
    const { bytes } = await downloaded(page, 'Export 2 takes');
    const entries = await new ZipReader(new BlobReader(new Blob([bytes])), { useWebWorkers: false }).getEntries();
    expect(entries.map(({ filename }) => filename)).toEqual(['notes.csv', 'Étude (corrected).csv']);
    expect(await entries[1].getData(new TextWriter())).toMatch(/\n1\.00,(399|400)\./);
    await page.getByLabel('Format').selectOption('measures');
    expect(String((await downloaded(page, 'Export 2 takes')).bytes)).toMatch(
      /^file,.*\nnotes,,0.*\nÉtude \(corrected\),,0.*\n$/,
    );
  });
});

test('a TextGrid labels the recording that comes with it, or else the open take', async ({ page }) => {
  const textGrid = (file: string, name: string) =>
    fileOf(file, [...writeTiers([{ name, labels: [{ start: 2.2, end: 3.8, text: 'high' }] }], 4)].join(''));
  const lanes = page.locator('.timeline-lane-name');
  await openView(page, 'takes');
  await page
    .getByLabel('Open file')
    .setInputFiles([textGrid('Ann.TextGrid', 'words'), fileOf('ann.wav'), textGrid('bob.TextGrid', 'other')]);
  await expect(lanes).toHaveText(['words']);
  await expect(page.getByText('bob.TextGrid: No recording of that name')).toBeVisible();
  await expect.poll(async () => (await storedEdits(page))?.tiers.length).toBe(1);
  await page.getByLabel('Open file').setInputFiles(textGrid('more.TextGrid', 'words'));
  await expect(lanes).toHaveText(['words', 'words 2']);
  await expect(page.getByLabel('Text of high')).toBeVisible();
});

test('live notes go to a MIDI output, and stopping releases the key', async ({ page }) => {
  await page.addInitScript(() => {
    globalThis.sent = [];
    const output = { id: 'a', name: 'Synth', state: 'connected', send: (message) => sent.push(message) };
    navigator.requestMIDIAccess = async () => ({ outputs: new Map([['a', output]]) });
  });
  await openView(page);
  await button(page, 'Settings').click();
  await button(page, 'Send notes to MIDI').click();
  await expect(page.getByLabel('MIDI output')).toHaveValue('a');
  await page.keyboard.press('Escape');
  await startMicrophone(page);
  await expect.poll(() => page.evaluate(() => sent.at(-1))).toEqual([0x90, 57, 90]);
  await button(page, 'Stop').click();
  await expect.poll(() => page.evaluate(() => sent.at(-1))).toEqual([0x80, 57, 0]);
});
