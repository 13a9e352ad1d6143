import { readFileSync } from 'node:fs';
import { encodeWav } from '../../src/formats/audio/wav.ts';
import { MANDARIN, speak, THAI } from '../support/syllables.ts';
import { button } from './support/live.ts';
import { downloaded } from './support/takes.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, openView, startMicrophone, test } from './support/test.ts';

const wavFile = (name, shapes) => ({ name, mimeType: 'audio/wav', buffer: Buffer.from(encodeWav(speak(shapes))) });
const textFile = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

const choose = (within, label, files) => within.getByLabel(label).setInputFiles(files);
const row = (page, name) => page.getByRole('group', { name, exact: true });

test.use({ microphone: { sampleRate: 16000, samples: () => speak([MANDARIN[3]]).samples } });

test('a learner says a third tone and sees its fit, its coefficients and the tone heard', async ({ page }) => {
  await openView(page, 'tones');
  await startMicrophone(page);
  await expect(page.getByTestId('heard')).toHaveText('Tone 3');
  await expect(page.getByText('Your target was Tone 1.')).toBeVisible();
  await page.getByRole('radio', { name: 'Tone 1' }).focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await expect(page.getByText('That matches your target.')).toBeVisible();
  await expect(page.getByRole('row', { name: 'a₀ height' })).toContainText(/\(12\d Hz\)/);
  await expect(page.getByRole('row', { name: 'a₂ curve' }).getByRole('cell').first()).toHaveText(/^\+1\.\d\d$/);
  await expect(page.getByTestId('cubic')).toContainText('x³');
  await expectAccessible(page);
});

test('a file of several syllables is shown one by one, and a file that is not audio is refused', async ({ page }) => {
  await openView(page, 'tones');
  await choose(page, 'Open a file', textFile('<b>.wav', 'not audio at all'));
  await expect(page.getByRole('alert')).toContainText('<b>.wav: This is not audio');
  await choose(page, 'Open a file', wavFile('drill.wav', [MANDARIN[4], MANDARIN[2], MANDARIN[1]]));
  await expect(page.getByRole('group', { name: 'Syllable' })).toHaveText('1: Tone 42: Tone 23: Tone 1');
  await page.getByRole('radio', { name: '2: Tone 2' }).check();
  await expect(page.getByTestId('heard')).toHaveText('Tone 2');
});

test('Thai is trained from files, cross-validated, saved, kept and loaded', async ({ page }) => {
  await openView(page, 'tones');
  await page.getByLabel('Language', { exact: true }).selectOption('Thai');
  await expect(page.getByRole('group', { name: 'The tone to practise' }).getByRole('radio')).toHaveCount(5);
  await choose(page, 'Open a file', wavFile('word.wav', [THAI.rising]));
  await expect(page.getByTestId('heard')).toHaveText('rising');
  await expect(page.getByText('Judged against the target shapes alone')).toBeVisible();
  await page.getByRole('button', { name: 'Train a model' }).click();
  await expect(page.getByRole('button', { name: 'Train and test' })).toBeDisabled();
  for (const [label, shape] of Object.entries(THAI)) {
    await choose(row(page, label), 'Files', wavFile(`${label}.wav`, [shape, shape, shape]));
    await expect(page.getByText(`Added 3 examples to ${label}.`)).toBeVisible();
  }
  await page.getByRole('button', { name: 'Train and test' }).click();
  await expect(page.getByTestId('training')).toContainText('15 of 15 were right');
  await expect(page.getByRole('row', { name: /^low/ }).getByRole('cell')).toHaveText(['0', '3', '0', '0', '0', '100%']);
  await expectAccessible(page);

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save the model' }).click();
  expect((await download).suggestedFilename()).toBe('Thai.tones.json');
  const saved = readFileSync(await (await download).path(), 'utf8');

  await page.reload();
  await expect(page.getByTestId('accuracy')).toHaveText('100%');
  await choose(page, 'Load a model', textFile('new.json', saved.replace('"version": 1', '"version": 2')));
  await expect(page.getByRole('alert')).toContainText('Update etapitch');
  await choose(page, 'Load a model', textFile('thai.json', saved));
  await expect(page.getByText('Loaded the model as Thai 2.')).toBeVisible();
  await page.getByRole('radio', { name: 'Practise' }).check();
  await choose(page, 'Open a file', wavFile('word.wav', [THAI.falling]));
  await expect(page.getByTestId('heard')).toHaveText('falling');
});

test('a new language takes examples from the microphone, under names that stay text', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openView(page, 'tones');
  await page.getByRole('button', { name: 'New language' }).click();
  await page.getByLabel('Name of tone 1').fill('<i>dip</i>');
  await page.getByLabel('Name of tone 2').fill('<i>dip</i>');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('alert')).toContainText('a name of its own');
  await expect(page.getByLabel('Name of tone 2')).toHaveValue('2');

  const record = row(page, '<i>dip</i>').getByRole('button', { name: 'Record' });
  await record.click();
  await expect(page.getByTestId('training')).toContainText('Add more of: Tone 2.');
  await record.click();
  await expect(record).toHaveAttribute('aria-pressed', 'false');
  await choose(row(page, 'Tone 2'), 'Files', wavFile('level.wav', [MANDARIN[1], MANDARIN[1]]));
  await page.getByRole('button', { name: 'Train and test' }).click();
  await expect(page.getByRole('columnheader', { name: '<i>dip</i>' })).toBeVisible();
  await expectNoSidewaysScroll(page);
  await page.getByRole('radio', { name: 'Practise' }).check();
  await expect(page.getByTestId('heard')).toHaveText('<i>dip</i>');
  await expectNoSidewaysScroll(page);

  await page.getByRole('radio', { name: 'Train' }).check();
  await page.getByRole('button', { name: 'Delete this language' }).click();
  await expect(page.getByLabel('Language', { exact: true }).getByRole('option')).toHaveText(['Mandarin', 'Thai']);
});

test('a model follows its tones’ new names, and its shapes follow their new examples', async ({ page }) => {
  const train = async () => {
    await button(page, 'Train and test').click();
    await expect(page.getByTestId('training')).toContainText('Trained');
  };
  const add = async (tone, shape) => {
    await choose(row(page, tone), 'Files', wavFile('two.wav', [shape, shape]));
    await expect(page.getByText(`Added 2 examples to ${tone}.`)).toBeVisible();
  };
  const rename = async (number, name) => {
    await page.getByLabel(`Name of tone ${number}`).fill(name);
    await page.keyboard.press('Enter');
  };
  const removeExample = (tone) => button(row(page, tone), 'Undo the last example').click();
  const saved = async () => JSON.parse((await downloaded(page, 'Save the model')).bytes);
  const rises = ({ tones }) => tones.map(({ shape }) => shape.at(-1) > shape[0]);
  await openView(page, 'tones');
  await button(page, 'New language').click();
  await add('Tone 1', MANDARIN[2]);
  await add('Tone 2', MANDARIN[4]);
  await train();
  await removeExample('Tone 1');
  await rename(1, 'first');
  await rename(2, 'second');
  await button(page, 'Undo').click();
  const model = await saved();
  expect(model.tones.map(({ label }) => label)).toEqual(['first', 'second']);
  expect(model.examples.map(({ tone }) => tone).sort()).toEqual(['first', 'first', 'second', 'second']);
  await train();

  await choose(page, 'Load a model', textFile('mine.json', JSON.stringify(model)));
  await expect(page.getByText('Loaded the model as')).toBeVisible();
  for (const _example of [1, 2]) await removeExample('first');
  await add('first', THAI.low);
  await train();
  expect([rises(model), rises(await saved())]).toEqual([
    [true, false],
    [false, false],
  ]);
});

test.describe('a beginner who pauses inside a word', () => {
  const { samples, sampleRate } = speak([MANDARIN[1], MANDARIN[4]], { pauseSeconds: 0.6 });
  test.use({
    microphone: { sampleRate, samples: () => Float32Array.from([...samples, ...new Float32Array(2 * sampleRate)]) },
  });

  test('is judged on both syllables', async ({ page }) => {
    await openView(page, 'tones?words');
    await page.getByLabel('Word', { exact: true }).selectOption('3');
    await startMicrophone(page);
    await expect(page.getByTestId('word-verdict')).toHaveText('Both tones are right.');
  });
});

test('a stored version-1 language opens', async ({ page }) => {
  const stored = `{"version":1,"value":[{"id":"own-1","name":"Yoruba","usesHeight":true,
    "tones":[{"label":"high"},{"label":"low","shape":[1,0.5,0,-0.5,-1]}],
    "examples":[{"tone":"high","pitches":[60,60,60.1,60,60]}]}]}`;
  await page.addInitScript((text) => localStorage.setItem('etapitch.tone-sets', text), stored);
  await openView(page, 'tones');
  await page.getByLabel('Language', { exact: true }).selectOption('Yoruba');
  await expect(page.getByRole('group', { name: 'The tone to practise' })).toHaveText(/high\s*low/);
});

test.describe('two syllables, rising and then dipping', () => {
  const word = (shapes, bottomHz) => {
    const { samples, sampleRate } = speak(shapes, { bottomHz, seconds: 0.38, pauseSeconds: 0.12 });
    return { sampleRate, samples: Float32Array.from([...samples, ...new Float32Array(sampleRate)]) };
  };
  test.use({ microphone: { sampleRate: 16000, samples: () => word([MANDARIN[2], MANDARIN[3]], 110).samples } });

  test('are right for two third tones, and are laid over a recording of another voice', async ({ page }) => {
    const recording = (name, shapes) => ({
      name,
      mimeType: 'audio/wav',
      buffer: Buffer.from(encodeWav(word(shapes, 200))),
    });
    await openView(page, 'tones?words');
    await page.getByLabel('Word', { exact: true }).selectOption('10');
    await startMicrophone(page);
    await expect(page.getByTestId('word-verdict')).toHaveText('Both tones are right.');
    await page.getByRole('button', { name: 'Next word' }).click();
    await expect(page.getByTestId('word-verdict')).toHaveText('Listen again to kǎo and shì.');
    await expectAccessible(page);

    await page.setViewportSize({ width: 390, height: 700 });
    await page.getByRole('radio', { name: 'Imitate' }).check();
    await choose(page, 'Open a recording', textFile('notes.wav', 'not audio at all'));
    await expect(page.getByRole('alert')).toContainText('notes.wav: This is not audio');
    await choose(page, 'Open a recording', recording('same.wav', [MANDARIN[2], MANDARIN[3]]));
    await expect(page.getByText('That is close to the model.')).toBeVisible();
    await choose(page, 'Open a recording', recording('other.wav', [MANDARIN[4], MANDARIN[3]]));
    await expect(page.getByText('Begin syllable 1 higher, and end it lower.')).toBeVisible();
    await expectAccessible(page);
    await expectNoSidewaysScroll(page);
  });
});
