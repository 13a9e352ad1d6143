import { readFileSync } from 'node:fs';
import { decodeWav, encodeWav } from '../../src/formats/audio/wav.ts';
import { synthesiseTone } from '../../src/synthesis/tone.ts';
import { button } from './support/live.ts';
import { runCode } from './support/own-code.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, openView, test } from './support/test.ts';

async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), mimeType: '', buffer: readFileSync(await download.path()) };
}

const cells = (page, name) => page.getByRole('row', { name }).getByRole('cell');
const text = (name, content) => ({ name, mimeType: '', buffer: Buffer.from(content) });

function drop(page, files) {
  const send = (given) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of given) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  };
  return page.evaluate(
    send,
    files.map(({ name, buffer }) => [name, [...buffer]]),
  );
}

test('a lab sound saves with its true contour, and is marked when dropped among bad files', async ({ page }) => {
  await openView(page, 'learn?panel=homework&pitch=200&glide=0&vibrato=0&jitter=0');
  const [wav, csv] = [await save(page, 'Save WAV'), await save(page, 'Save true contour')];
  expect([wav.name, csv.name]).toEqual(['etapitch-a-200hz.wav', 'etapitch-a-200hz.csv']);
  expect(decodeWav(wav.buffer).samples).toHaveLength(2.1 * 16_000);
  expect(String(csv.buffer)).toContain('0.04,-1\n0.05,200.000\n');

  await drop(page, [wav, text('bad.wav', 'no'), text('bad.csv', '0,100\n0.01,100\n'), text('lone.csv', '0,100')]);
  const remarks = page.getByRole('list', { name: 'Remarks on the files' });
  await expect(remarks).toContainText('etapitch-a-200hz.wav has no reference');
  await drop(page, [csv]);
  await expect(cells(page, /^Yours: detector.js/)).toHaveText(['0.0%', '–', '0.0%', '0.0%', '0.00 Hz', '1.000']);
  await expect(page.getByRole('row')).toHaveCount(14);
  await expect(remarks.getByRole('listitem')).toHaveText([/^lone.csv has no recording/, /^bad.wav: /]);
  await expectAccessible(page);

  const rewrite = async (code) => {
    await page.getByRole('radio', { name: 'Your detector' }).check();
    await runCode(page, code);
    await page.getByRole('radio', { name: 'Homework' }).check();
  };
  // Of the 200 frames that are scored, 50 are missed and 50 are an octave high.
  await rewrite('let n = 0;\nexport default () => [0, 400, 200, 200][n++ % 4];');
  await expect(cells(page, /^Yours/)).toHaveText(['25.0%', '–', '33.3%', '50.0%', '0.00 Hz', '0.571']);
  expect(String((await save(page, 'Save marks')).buffer)).toContain('detector.js,200,200,0.250000,,0.333333,0.500000');
  await rewrite('export default () => lag;');
  await expect(remarks).toContainText('detector.js has no mark. Line 1: ReferenceError');
  await expect(cells(page, /^wacf /).first()).toHaveText('0.0%');
  await page.setViewportSize({ width: 390, height: 844 });
  await expectNoSidewaysScroll(page);
});

test('references without times are marked once their step is given', async ({ page }) => {
  await openView(page, 'learn?panel=homework');
  const samples = synthesiseTone({ sampleRate: 16_000, seconds: 1, pitch: (time) => 100 + 200 * time });
  const lines = Array.from({ length: 60 }, (_, i) => (i < 5 ? -1 : 100 + 3 * i));
  const files = [text('a.wav', encodeWav({ samples, sampleRate: 16_000 })), text('a.f0ref', lines.join('\n'))];
  await page.getByLabel('Add files').setInputFiles(files);
  await expect(page.getByText('a.f0ref: It has no times')).toBeVisible();
  await page.getByLabel('Time between a reference’s lines').fill('15');
  await page.keyboard.press('Enter');
  await expect(cells(page, /^mpm /).nth(3)).toHaveText('0.0%');
});

test('a seeded set is the same each time, and can be marked as it is', async ({ page }) => {
  await openView(page, 'learn?panel=homework&noise=pink&snr=20');
  const saveSet = async (seed) => {
    await page.getByLabel('Seed').fill(seed);
    return save(page, 'Save zip');
  };
  await page.getByLabel('Sounds').fill('3');
  const zip = await saveSet('7');
  expect((await saveSet('8')).buffer.equals(zip.buffer)).toBe(false);
  expect((await saveSet('7')).buffer.equals(zip.buffer)).toBe(true);
  await page.getByLabel('Add files').setInputFiles(zip);
  await expect(page.getByText('Marked 3 recordings, 6.3 s')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Remarks on the files' })).toHaveCount(0);
  await expect(cells(page, /^wacf /).nth(2)).toHaveText(/^\d\.\d%$/);
});
