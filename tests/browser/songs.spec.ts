import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { midiToHz } from '../../src/dsp/units.ts';
import { encodeWav } from '../../src/formats/audio/wav.ts';
import { heldOutSong, INTRO_SECONDS, SONG_RATE } from '../support/band.ts';
import { chart, encodeAs, lyric, note, score, zipOf } from '../support/songs.ts';
import { button, openProbed } from './support/live.ts';
import {
  attemptUntil,
  expectNoScoreForEcho,
  GOOD_SCORE,
  headline,
  heardModel,
  marks,
  openSong,
  sampleRate,
  saved,
  sung,
  tapPlayer,
} from './support/practice.ts';
import { feedOutputBack } from './support/room.ts';
import { hostStatically } from './support/static-host.ts';
import { fileOf, openFile } from './support/takes.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, needsCorpus, openView, test } from './support/test.ts';

const SIZES = { desktop: { width: 1280, height: 800 }, phone: { width: 390, height: 844 } };

/** Three lines of two notes, each of 0.6 s, after an introduction of a second. Only the second line leaves A3. */
const KEYS = [57, 57, 60, 62, 57, 57];
const startOf = (i) => 1 + 0.6 * i + 0.4 * Math.floor(i / 2);
const chartOf = (words) =>
  chart(
    KEYS.map((key, i) => {
      const beat = Math.round(10 * (startOf(i) - 1));
      return `${i > 0 && i % 2 === 0 ? `- ${beat - 2}\n` : ''}: ${beat} 5 ${key - 60} ${words[i]}`;
    }).join('\n'),
    '#GAP:1000\n',
  ).replace('Tune.mp3', 'Tune.wav');
const CHART = chartOf(['One ', '<b>two', 'three ', 'four', 'five ', 'six']);

/** The chart's notes as sines, over a bass on C2 that is in no chart. */
const BASS = 36;
const RECORDING = Buffer.from(
  encodeWav({
    sampleRate,
    samples: Float32Array.from({ length: 6 * sampleRate }, (_, n) => {
      const sine = (key) => Math.sin((2 * Math.PI * midiToHz(key) * n) / sampleRate);
      const key = KEYS.find((_, i) => n / sampleRate >= startOf(i) && n / sampleRate < startOf(i) + 0.5);
      return 0.08 * sine(BASS) + (key ? 0.15 * sine(key) : 0);
    }),
  }),
);
const chartWithRecording = [fileOf('song.txt', Buffer.from(CHART)), fileOf('Tune.wav', RECORDING)];

function writeFolder(info, chartBytes) {
  const folder = info.outputPath('Tune');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'song.txt'), chartBytes);
  writeFileSync(join(folder, 'Tune.wav'), RECORDING);
  return folder;
}

const slider = (page, name) => page.getByRole('slider', { name, exact: true });
const words = (page) => page.getByTestId('words-now');
const listedSongs = (page) => page.locator('optgroup[label="Your songs"] option');
const noteNames = (page) => marks(page).locator('b');

async function expectTidy(page) {
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
}

for (const [size, viewport] of Object.entries(SIZES)) {
  test.describe(`on a ${size}`, () => {
    test.beforeEach(async ({ page }) => {
      await page.setViewportSize(viewport);
      await tapPlayer(page);
    });

    test('a chart’s zip is heard in another key and tempo, and comes back from a backup', async ({ page, context }) => {
      await openView(page, 'sing?practise');
      const zip = await zipOf({ 'Tune/song.txt': CHART, 'Tune/Tune.wav': RECORDING, 'Tune/license.txt': 'Free' });
      await openSong(page, fileOf('tune.zip', Buffer.from(await zip.arrayBuffer())));
      await expect(words(page)).toHaveText('One <b>two');
      await button(page, 'Line by line').click();
      await button(page, 'The line after').click();
      await expect(words(page)).toHaveText('three four');
      await slider(page, 'Key').fill('3');
      await slider(page, 'Tempo').fill('50');
      async function expectChanged(tab) {
        const { seconds, amplitude } = await heardModel(tab);
        expect(seconds).toBeCloseTo(2.2, 2);
        expect(Math.min(amplitude(63, 0.5), amplitude(65, 1.7))).toBeGreaterThan(0.08);
        expect(amplitude(BASS + 3, 0.5)).toBeGreaterThan(0.04);
        expect(Math.max(amplitude(60, 0.5), amplitude(62, 1.7))).toBeLessThan(0.02);
      }
      await expectChanged(page);
      await expectTidy(page);

      await page.getByLabel('Loop').check();
      await button(page, 'Hear the model').click();
      await slider(page, 'Key').fill('2');
      await slider(page, 'Key').fill('3');
      await expect(words(page).locator('mark')).toHaveText('three four');
      await expect(words(page).locator('mark')).toHaveText('three');

      await button(page, 'Settings').click();
      const backup = await saved(page, 'Back up everything');
      const fresh = await (await context.browser().newContext({ viewport })).newPage();
      await tapPlayer(fresh);
      await openView(fresh, 'sing?practise');
      await button(fresh, 'Settings').click();
      await fresh.getByRole('dialog').getByLabel('Restore').setInputFiles(fileOf('backup.zip', backup));
      await expect(fresh.getByRole('dialog')).toContainText('Restored 1 song, 1 song file');
      await fresh.keyboard.press('Escape');
      await fresh.getByLabel('What to sing').selectOption('Tune');
      await fresh.reload();
      await expect(headline(fresh)).toHaveText('Line 2');
      await expectChanged(fresh);
    });

    test('a singer who knows only A3 goes line by line, and loops the weakest line', async ({ page }) => {
      test.slow();
      await openView(page, 'sing?practise');
      await openSong(page, chartWithRecording);
      await expect(words(page)).toBeVisible();
      const weakest = page.getByRole('region', { name: 'Weakest lines' }).getByRole('button');
      await attemptUntil(page, 'Sing along', async () =>
        expect(await weakest.allTextContents()).toEqual(['0%Loop line 2 three four']),
      );
      await expectTidy(page);
      await weakest.click();
      await expect(page.getByLabel('Loop', { exact: true })).toBeChecked();
      await expect(words(page)).toHaveText('three four');
      for (const state of ['Sing', /^\d+%$/, 'Get ready']) await expect(headline(page)).toHaveText(state);
      await page.getByLabel('Loop', { exact: true }).uncheck();
      await button(page, 'Repeat').click();
      await expect(button(page, 'Cancel')).toBeVisible();
      await button(page, 'Next line').click();
      await expect(words(page)).toHaveText('five six');
      await expect(headline(page)).toHaveText(GOOD_SCORE);
      await expect(button(page, 'Next line')).toBeHidden();
      await expectTidy(page);
      await button(page, 'Clear the Line 3 of 3').click();
      await expect(button(page, 'Line by line')).toBeVisible();
    });

    test('the cue, the words and the verdict come into view when an attempt begins', async ({ page }) => {
      await page.setViewportSize({ ...viewport, height: 600 });
      await openView(page, 'sing?practise');
      await openSong(page, chartWithRecording);
      await button(page, 'Line by line').click();
      await button(page, 'Sing along').evaluate((pressed) => pressed.scrollIntoView({ block: 'center' }));
      await expect(headline(page)).not.toBeInViewport();
      await button(page, 'Sing along').click();
      for (const shown of [button(page, 'Cancel'), button(page, 'Next line')]) {
        await expect(shown).toBeVisible();
        const [masthead, cue] = [await page.getByRole('banner').boundingBox(), await headline(page).boundingBox()];
        expect(cue.y).toBeGreaterThanOrEqual(masthead.y + masthead.height);
        await expect(words(page)).toBeInViewport({ ratio: 1 });
      }
    });

    test('a score plays its other parts at their own levels, and the singer’s can be muted', async ({ page }) => {
      const verses = lyric('Day') + lyric('Night', 2);
      const choir = score({
        Soprano: [note('E5', 1, verses)],
        Alto: [note('A4', 1, verses)],
        Bass: [note('F3', 1, verses)],
      });
      await openView(page, 'sing?practise');
      await openSong(page, fileOf('choir.musicxml', Buffer.from(choir)));
      await page.getByLabel('Part', { exact: true }).selectOption('1');
      await expect(noteNames(page)).toHaveText(['A4']);
      const levels = async (keys) => {
        const { amplitude } = await heardModel(page);
        return keys.map((key) => Math.round(100 * amplitude(key, 0.5)));
      };
      expect(await levels([76, 69, 53])).toEqual([8, 16, 8]);
      await page.getByText('Levels', { exact: true }).click();
      await page.getByLabel('Mute my part').check();
      await slider(page, 'Soprano').fill('0');
      await slider(page, 'Bass').fill('100');
      await slider(page, 'Key').fill('-2');
      await page.getByText('Words', { exact: true }).click();
      await page.getByLabel('Verse').selectOption('2');
      await expect(words(page)).toHaveText('Night');
      await expectTidy(page);
      await page.reload();
      expect(await levels([74, 67, 51])).toEqual([0, 0, 16]);
    });

    test('a chart alone asks for its recording, and its encoding can be changed', async ({ page }, info) => {
      const bytes = encodeAs('windows-1251', chartOf(['Во ', 'поле', 'берёза ', 'стояла', 'люли ', 'люли']));
      await openView(page, 'sing?practise');
      await openSong(page, fileOf('notes.txt', Buffer.from('Buy milk.')));
      await expect(page.getByRole('alert')).toContainText('notes.txt: This is not a song file');
      await openSong(page, fileOf('song.txt', bytes));
      await expect(words(page)).toHaveText('Во поле');
      await page.getByText('Words', { exact: true }).click();
      await page.getByLabel('encoding').selectOption('windows-1252');
      await expect(words(page)).toHaveText('Âî ïîëå');
      await expectTidy(page);

      const missing = page.getByText('Its recording, Tune.wav, is not here');
      await page.getByLabel('Add the recording').setInputFiles(fileOf('Tune.wav', Buffer.from('no sound')));
      await expect(page.getByRole('alert')).toContainText('Tune.wav: This is not audio');
      await expect(missing).toBeVisible();
      await page.getByLabel('Open its folder').setInputFiles(writeFolder(info, bytes));
      await expect(missing).toBeHidden();
      await expect(button(page, 'Cancel opening')).toBeHidden();
      await page.reload();
      await expect(words(page)).toHaveText('Âî ïîëå');
      await expect(listedSongs(page)).toHaveCount(1);
      await button(page, 'Line by line').click();
      expect((await heardModel(page)).amplitude(BASS, 0.3)).toBeCloseTo(0.08, 1);
    });

    test('a recording’s melody is found by ear, and its notes can be moved and deleted', async ({ page }) => {
      const wavOf = (samples) => Buffer.from(encodeWav({ sampleRate, samples }));
      const teacher = fileOf('teacher.wav', wavOf(sung([57, 60, 64, 62], 0.6, 2.6)));
      await openView(page, 'sing?practise');
      await openSong(page, fileOf('long.wav', wavOf(new Float32Array(600 * sampleRate))));
      await expect(page.getByText('Finding the melody in long.wav')).toBeVisible();
      await expect(page.getByRole('progressbar', { name: 'Reading' })).toHaveAttribute('value', /^0\.\d+/);
      await button(page, 'Cancel opening').click();
      await expect(page.getByRole('progressbar')).toBeHidden();
      await openSong(page, fileOf('silence.wav', wavOf(new Float32Array(sampleRate))));
      await expect(page.getByRole('alert')).toContainText('silence.wav: No melody was found');

      await openSong(page, teacher);
      await expect(page.getByText('was found by ear, and may be wrong')).toBeVisible();
      await expect(noteNames(page)).toHaveText(['A3', 'C4', 'E4', 'D4']);
      await expect(listedSongs(page)).toHaveText(['teacher']);
      await button(page, 'Correct notes').click();
      await button(page, 'Delete note').click();
      await marks(page).getByRole('radio', { name: 'Note 2' }).click();
      for (const name of ['Higher', 'Later', 'Octave down', 'Undo the correction']) await button(page, name).click();
      await expect(noteNames(page)).toHaveText(['C4', 'F4', 'D4']);
      await expectTidy(page);
      await button(page, 'Done').click();
      await page.reload();
      await openSong(page, teacher);
      await expect(button(page, 'Cancel opening')).toBeHidden();
      await expect(noteNames(page)).toHaveText(['C4', 'F4', 'D4']);
      await expect(listedSongs(page)).toHaveCount(1);
    });
  });
}

test('the singer is found in a take with a band, and the introduction has no notes', async ({ page }) => {
  needsCorpus();
  const { mix } = await heldOutSong();
  await openView(page, 'takes');
  await openFile(page, fileOf('band.wav', encodeWav({ samples: mix, sampleRate: SONG_RATE })));
  await openView(page, 'sing?practise');
  await page.getByLabel('What to sing').selectOption('band');
  await expect(page.getByText('The singer’s melody was found by ear')).toBeVisible();
  await expect(listedSongs(page)).toHaveText(['band']);
  // A song opens with the cursor on its first note.
  expect(Number(await slider(page, 'Cursor').getAttribute('aria-valuenow'))).toBeGreaterThan(INTRO_SECONDS);
});

test('a dropped folder opens, and is stretched under a strict content security policy', async ({ page }, info) => {
  const folder = writeFolder(info, CHART);
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  const host = await hostStatically('dist/app', { headers: { 'content-security-policy': policy } });
  try {
    await tapPlayer(page);
    await page.goto(`${host.url}#sing?practise`);
    await expect(button(page, 'Sing along')).toBeVisible();
    const tools = await page.context().newCDPSession(page);
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await tools.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    await button(page, 'Line by line').click();
    await slider(page, 'Key').fill('-2');
    expect((await heardModel(page)).amplitude(BASS - 2, 0.3)).toBeGreaterThan(0.04);
  } finally {
    await host.close();
  }
});

test('a recording keeps its pitch when A4 changes', async ({ page }) => {
  await tapPlayer(page);
  await openView(page, 'sing');
  await page.getByLabel('A4 in Hz').first().fill('415');
  await page.getByRole('link', { name: 'Practise' }).click();
  await openSong(page, chartWithRecording);
  await button(page, 'Line by line').click();
  await expect(noteNames(page)).toHaveText(['A♯3', 'A♯3']);
  await attemptUntil(page, 'Sing along', async () => expect(await headline(page).textContent()).toMatch(GOOD_SCORE));
});

test('a song’s music from the loudspeaker earns no score, in any key', async ({ page }) => {
  await feedOutputBack(page, 0.6);
  await openProbed(page, 'sing?practise');
  await openSong(page, chartWithRecording);
  await button(page, 'Line by line').click();
  await slider(page, 'Key').fill('2');
  await expectNoScoreForEcho(page);
});
