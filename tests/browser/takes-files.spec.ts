import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { decodeWav } from '../../src/formats/audio/wav.ts';
import { encodePcm16, wavHeader } from '../../src/formats/audio/wav-writer.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { wavOfChannels } from '../support/audio-files.ts';
import { framesCsv } from '../support/contours.ts';
import { button } from './support/live.ts';
import {
  downloaded,
  expectMedian,
  figure,
  fileOf,
  listed,
  nameField,
  openFile,
  storedCounts,
  takeSeconds,
  twoNotes,
} from './support/takes.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, openView, test } from './support/test.ts';

test.beforeEach(({ page }) => openView(page, 'takes'));

function writeLongWav(path: string, seconds: number) {
  const piece = encodePcm16(twoNotes());
  writeFileSync(path, wavHeader(seconds * 16000, 16000));
  for (let done = 0; done < seconds; done += 4) appendFileSync(path, piece);
  return path;
}

test('files that are not audio get a line each, and the rest still open', async ({ page }) => {
  const cut = fileOf('cut.wav', fileOf('').buffer.subarray(0, 44 + 32000));
  await page
    .getByLabel('Open file')
    .setInputFiles([fileOf('essay.wav', 'Dear reader'), fileOf('empty.mp3', ''), fileOf('other.json', '{"a":1}'), cut]);
  await expect(page.getByRole('alert')).toHaveText([
    /^essay.wav: This is not audio in a known format/,
    /^empty.mp3: The file is empty/,
    /^other.json: This is not an etapitch analysis/,
    /^cut.wav: The file is cut short: it holds 1.00 s of the 4.00 s/,
  ]);
  await expect(listed(page)).toContainText(['cut']);
  await expectMedian(page, 200);
  await expectAccessible(page);
});

test('every format opens under a wrong name, and its decoder is fetched only then', async ({ page, context }, info) => {
  test.skip(Boolean(spawnSync('ffmpeg').error) && !process.env.CI, 'ffmpeg is not installed.');
  const requests = [];
  context.on('request', (request) => requests.push(request.url()));
  const source = fileOf('').buffer.subarray(0, 44 + 48000);
  await openFile(page);
  expect(requests.join()).not.toMatch(/compressed|mp3|opus/);
  for (const extension of ['aiff', 'flac', 'mp3', 'ogg', 'opus', 'm4a', 'webm']) {
    const path = info.outputPath(`sound.${extension}`);
    execFileSync('ffmpeg', ['-v', 'quiet', '-y', '-i', '-', path], { input: source });
    await openFile(page, fileOf(`${extension}.txt`, readFileSync(path)));
    await expectMedian(page, 200);
    expect(await takeSeconds(page)).toBeCloseTo(1.5, 0);
  }
  expect(requests.join()).toMatch(/compressed.*mp3.*opus/);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a dropped file opens, from the channel that is chosen', async ({ page }) => {
  const samples = twoNotes();
  const file = wavOfChannels([samples.subarray(0, 16000), samples.subarray(48000)], 16000);
  await page.getByText('Files: all channels').click();
  await page.getByLabel('Channel').selectOption('2');
  const dataTransfer = await page.evaluateHandle((base64) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], 'duet.wav'));
    return transfer;
  }, file.toString('base64'));
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(nameField(page)).toHaveValue('duet (channel 2)');
  await expectMedian(page, 300);
});

test('exports hold the frames of the live tracker, the sound and the plot', async ({ page }) => {
  await openFile(page);
  const { buffer } = fileOf('');
  expect(String((await downloaded(page, 'CSV')).bytes)).toBe(framesCsv(trackSamples(decodeWav(buffer).samples, 16000)));
  expect((await downloaded(page, 'WAV')).bytes.equals(buffer)).toBe(true);
  for (const [label, name, pattern] of [
    ['Praat PitchTier', 'notes.PitchTier', /"PitchTier"/],
    ['Praat TextGrid', 'notes.TextGrid', /"TextGrid".*G3.*D4/s],
    ['MIDI', 'notes.mid', /^MThd/],
  ]) {
    const file = await downloaded(page, label);
    expect([file.name, String(file.bytes)]).toEqual([name, expect.stringMatching(pattern)]);
  }
  const { bytes } = await downloaded(page, 'PNG');
  const contourPixels = await page.evaluate(
    async (png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return data.filter((red, i) => i % 4 === 0 && data[i + 2] > red + 80).length;
    },
    [...bytes],
  );
  expect(contourPixels).toBeGreaterThan(800);
});

for (const name of ['<img src=x onerror="throw 1"><b>bold</b>', `"Ann's", take\\2`, '=HYPERLINK("x")']) {
  test(`the name ${name} stays text, and comes back from exported JSON`, async ({ page }) => {
    await openFile(page);
    await nameField(page).fill(name);
    await nameField(page).press('Enter');
    await expect(listed(page).locator('b')).toHaveText([name]);
    await expect.poll(() => storedCounts(page)).toEqual([1, 1]);
    await page.reload();
    await expect(nameField(page)).toHaveValue(name);
    await button(page, 'Delete take').click();
    await expect(page.getByRole('dialog').getByRole('heading')).toHaveText(`Delete “${name}”?`);
    await expect(page.locator('main img, main b b')).toHaveCount(0);
    await button(page, 'Keep').click();
    expect(String((await downloaded(page, 'CSV')).bytes)).toMatch(/^time,f0,confidence\n[\d.,\n]+$/);
    const json = await downloaded(page, 'JSON');
    expect(json.name).toMatch(/^[^<>"\\/]+\.json$/);
    expect(JSON.parse(String(json.bytes)).name).toBe(name);

    await page.getByLabel('Open file').setInputFiles(fileOf('any.json', json.bytes));
    await expect(page.getByTestId('take-facts')).toContainText('contour only');
    await expect(nameField(page)).toHaveValue(name);
    expect(String((await downloaded(page, 'JSON')).bytes)).toBe(String(json.bytes));
  });
}

test('exported JSON opens after Windows has saved it as UTF-16', async ({ page }) => {
  await openFile(page);
  const { bytes } = await downloaded(page, 'JSON');
  await page.getByLabel('Open file').setInputFiles(fileOf('wide.json', Buffer.from(`\uFEFF${bytes}`, 'utf16le')));
  await expect(page.getByTestId('take-facts')).toContainText('contour only');
  expect(String((await downloaded(page, 'JSON')).bytes)).toBe(String(bytes));
});

test('a reference is laid under the take and scored', async ({ page }) => {
  await openFile(page);
  const canvas = () => page.locator('.takes-plot canvas').evaluate((element) => element.toDataURL());
  await expect(figure(page, 'Median')).toBeVisible();
  const before = await canvas();
  await page.getByLabel('Import reference').setInputFiles(fileOf('bad.csv', 'time,f0\n0.1,200\n0.2,high\n'));
  await expect(page.getByRole('alert')).toContainText('bad.csv: Line 3');
  // Three of the four points are right, and one is an octave off.
  await page
    .getByLabel('Import reference')
    .setInputFiles(fileOf('true.csv', 'time,f0\n0.5,200\n1.5,200\n2.5,300\n3.5,150\n'));
  await expect(figure(page, 'F1')).toHaveText('0.750');
  await expect(figure(page, 'Octave errors')).toHaveText('25.0%');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect.poll(canvas).not.toBe(before);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await page.setViewportSize({ width: 320, height: 700 });
  await expectNoSidewaysScroll(page);
});

test('a file past the limit is refused before it is analysed, and an analysis can be cancelled', async ({
  page,
}, info) => {
  const path = info.outputPath('long.wav');
  const withSeconds = (seconds: number) => {
    writeFileSync(path, wavHeader(seconds * 8000, 8000));
    truncateSync(path, 44 + seconds * 16000);
    return path;
  };
  await page.evaluate(() =>
    new MutationObserver(() => (globalThis.progressed ||= document.querySelector('progress')?.value > 0)).observe(
      document.body,
      { subtree: true, attributes: true },
    ),
  );
  await page.getByLabel('Open file').setInputFiles(withSeconds(7260));
  await expect(page.getByRole('alert')).toContainText('It lasts 2:01:00, and a take can last 2:00:00 at most');
  expect(await page.evaluate(() => globalThis.progressed)).toBeFalsy();

  await page.getByLabel('Open file').setInputFiles(withSeconds(7200));
  await page.waitForFunction(() => globalThis.progressed);
  await button(page, 'Cancel').click();
  await expect.poll(() => page.workers()).toEqual([]);
  await expect(page.getByRole('progressbar').or(page.getByRole('alert')).or(listed(page))).toHaveCount(0);
  rmSync(path);
});

test('a 60-minute file opens while the page goes on answering', async ({ page }, info) => {
  test.setTimeout(600_000);
  const path = writeLongWav(info.outputPath('hour.wav'), 3600);
  await openFile(page);
  await page.getByLabel('Open file').setInputFiles(path);
  const progress = () => page.getByRole('progressbar').evaluate((bar) => bar.value);
  await expect.poll(progress).toBeGreaterThan(0);
  await page.getByRole('slider', { name: 'Cursor' }).press('End');
  await expect(page.getByTestId('cursor-time')).toHaveText('0:04.00');
  expect(await progress()).toBeLessThan(1);

  await expect(nameField(page)).toHaveValue('hour', { timeout: 540_000 });
  await expect.poll(() => storedCounts(page), { timeout: 60_000 }).toEqual([2, 2]);
  await page.reload();
  expect(await takeSeconds(page)).toBe(3600);
  await page.getByLabel('From (s)').fill('3598.5');
  await page.keyboard.press('Enter');
  await expectMedian(page, 300);
  rmSync(path);
});
