import { encodeWav } from '../../src/formats/audio/wav.ts';
import { beats, midiFile, words } from '../support/midi.ts';
import { button, expectContourFits, openProbed } from './support/live.ts';
import {
  attemptUntil,
  expectNoScoreForEcho,
  GOOD_SCORE,
  headline,
  marks,
  openSong,
  sampleRate,
  saved,
  sung,
} from './support/practice.ts';
import { feedOutputBack } from './support/room.ts';
import { expect, expectAccessible, openView, startMicrophone, test, tone } from './support/test.ts';

const song = {
  name: '=<b>song.kar',
  mimeType: 'audio/midi',
  buffer: midiFile([
    [...beats([60, 64, 67, 62]), ...words('lyrics', ['<i>', 'la ', 'lo ', 'lu'])],
    beats([36, 36, 36], 1),
  ]),
};

test.describe('a singer with one flat note', () => {
  test.use({ microphone: { sampleRate, samples: () => sung([53, 57, 59.3, 55], 0.55, 4) } });

  test('listens to a karaoke file, sings it in another key, and reviews it on a phone', async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 700 });
    await openView(page, 'sing');
    await page.getByRole('link', { name: 'Practise' }).click();
    await expectContourFits(page);
    await openSong(page, { name: 'drums.mid', mimeType: 'audio/midi', buffer: midiFile([beats([38], 9)]) });
    await expect(page.getByRole('alert')).toContainText('drums.mid: This MIDI file has no melody: it has only drums');
    await openSong(page, song);
    await expect(page.getByTestId('lyrics')).toHaveText('<i>la lo lu');

    await attemptUntil(page, 'Listen, then sing', async () => {
      expect(await page.getByTestId('advice').textContent()).toMatch(/^Note 3, G4, was about (65|70|75) cents flat/);
      expect(await marks(page).textContent()).toMatch(/C 4, right.*E 4, right.*G 4, \d\d cents flat.*D 4, right/);
    });
    await expectAccessible(page);
    await page.getByLabel('Tolerance').fill('90');
    await expect(page.getByText('4 of 4 in tune')).toBeVisible();
    await page.getByLabel('Loop').check();
    await button(page, 'Hear yourself').click();
    await marks(page).getByRole('radio', { name: 'Note 3' }).click();
    await expect(button(page, 'Hear yourself')).toHaveAttribute('aria-pressed', 'true');
    await page.getByLabel('Loop').uncheck();
    await marks(page).getByRole('radio', { name: 'Note 4' }).click();
    await expect(button(page, 'Hear yourself')).toHaveAttribute('aria-pressed', 'false');
    await expect(page.getByRole('slider', { name: 'Cursor' })).toHaveAttribute('aria-valuenow', '1.5');

    await page.getByRole('link', { name: 'Find my range' }).click();
    await page.getByLabel('Lowest note').selectOption('C3');
    await page.getByLabel('Highest note').selectOption('G3');
    await page.getByRole('link', { name: 'Back to practice' }).click();
    await page.reload();
    await expect(page.getByLabel('Key', { exact: true })).toHaveAttribute('aria-valuetext', 'C3 – G3 (−12)');
    await expect(page.getByRole('img', { name: /^Scores by day.*Best score \d+ %.*Notes in tune 75 %/ })).toBeVisible();
    expect(String(await saved(page, 'Save all results as CSV'))).toMatch(
      /^date,time,model,.*,'=<b>song,listen,0\.\d+,4,3,35,0,1,,,1,2\n$/s,
    );
    await expect(page.getByTestId('day-figures')).toHaveText(/: Best score [67]\d %, Notes in tune 75 %$/);
    await page.getByRole('slider', { name: 'Tempo' }).fill('80');
    await page.getByLabel('Key', { exact: true }).fill('-7');
    await page.getByLabel('Track').selectOption('1');
    await expect(marks(page).getByRole('radio')).toHaveCount(3);
    await expect(page.getByText('Sing this once')).toBeVisible();
    await expect(page.getByRole('slider', { name: 'Tempo' })).toHaveValue('100');
    await page.getByLabel('Track').selectOption('0');
    await expect(marks(page).getByRole('radio')).toHaveCount(4);
    await page.reload();
    await expect(page.getByRole('slider', { name: 'Tempo' })).toHaveValue('80');
    await expect(page.getByLabel('Key', { exact: true })).toHaveValue('-7');

    await button(page, 'Delete these results').click();
    await expect(page.getByText('Sing this once')).toBeVisible();
    await button(page, 'Undo').click();
    await expect(page.getByText('Sing this once')).toBeHidden();
    await page.getByRole('button', { name: 'Delete this song' }).click();
    const listed = page.getByLabel('What to sing').getByRole('option', { name: '=<b>song' });
    await expect(listed).toHaveCount(0);
    await button(page, 'Undo').click();
    await expect(listed).toHaveCount(1);
  });
});

test('the page’s own sound earns no score, and a singer who hears it late is in time', async ({ page }) => {
  await feedOutputBack(page, 0.6);
  await openProbed(page, 'sing?practise=match');
  await page.getByRole('slider', { name: 'Tempo' }).fill('160');
  await expectNoScoreForEcho(page);

  await page.evaluate(() => (room.isSinger = true));
  await openSong(page, song);
  await expect(marks(page).getByRole('radio')).toHaveCount(4);
  await page.getByText('Levels', { exact: true }).click();
  await page.locator('.practice-levels').getByRole('slider').last().fill('0');
  await attemptUntil(page, 'Sing along', async () => expect(await headline(page).textContent()).toMatch(GOOD_SCORE));
  await expectAccessible(page);
});

test.describe('a steady note', () => {
  test.use({ microphone: tone(220) });

  test('is sung along with a passage of a recording, over and over', async ({ page }) => {
    const buffer = Buffer.from(encodeWav({ sampleRate, samples: sung([72, 69, 64], 0.8, 2.5) }));
    await openView(page, 'sing?take=gone');
    await expect(page.getByRole('alert')).toContainText('not in this browser');
    await openSong(page, { name: 'teacher.wav', mimeType: 'audio/wav', buffer });
    await expect(marks(page).getByRole('radio')).toHaveCount(3);
    await page.getByRole('slider', { name: 'Cursor' }).focus();
    for (const key of ['PageUp', 'PageUp', 'Shift+PageUp', 'Shift+PageUp']) await page.keyboard.press(key);
    await expect(marks(page)).toHaveText(/^A41Note 1, A 4$/);
    await page.reload();
    await expect(marks(page)).toHaveText(/^A41Note 1, A 4$/);
    await page.getByLabel('Loop').check();
    await button(page, 'Sing along').click();
    await expect(headline(page)).toHaveText(GOOD_SCORE);
    await button(page, 'Cancel').click();
    await expect(page.getByRole('img', { name: /Best passage \d+ %/ })).toBeVisible();
  });

  test('is measured against a band for the speaking voice, and kept by day', async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 700 });
    await openView(page, 'sing?speaking');
    await startMicrophone(page);
    await expectContourFits(page);
    await expect(page.getByTestId('median')).toHaveText('220');
    await expect(page.getByTestId('in-band')).toHaveText('0');
    await page.getByLabel('From, in Hz').fill('200');
    await page.getByLabel('From, in Hz').press('Enter');
    await expect(page.getByTestId('in-band')).toHaveText(/^(9\d|100)$/);
    await expectAccessible(page);
    await expect(page.getByRole('img', { name: /^Median by day.*Median 220 Hz/ })).toBeVisible();
    expect(String(await saved(page, 'Save these figures as CSV'))).toMatch(/median_hz.*,220\.00,.*,200,250\n$/s);

    await button(page, 'Stop').click();
    await page.getByLabel('From, in Hz').fill('230');
    await page.getByLabel('From, in Hz').press('Enter');
    await expect(page.getByText('In 200–250 Hz')).toBeVisible();
    expect(String(await saved(page, 'Save these figures as CSV'))).toMatch(/,(1\.00|0\.9\d),200,250\n$/);
  });
});

test.describe('a low note and a high one', () => {
  test.use({ microphone: { sampleRate, samples: () => sung([45, 64], 0.8, 1.7) } });

  test('give a range, which the exercises fit', async ({ page }) => {
    await openView(page, 'sing?range');
    await button(page, 'Begin').click();
    await expect(page.getByTestId('range')).toHaveText('A2 – E4');
    await button(page, 'Next').click();
    await button(page, 'Next').click();
    await expect(headline(page)).toHaveText('Found');
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Back to practice' }).click();
    await expect(page.getByLabel('Key', { exact: true })).toHaveAttribute('aria-valuetext', 'D3 – A3 (−10)');
  });
});
