import { readFileSync } from 'node:fs';
import { button } from './support/live.ts';
import { downloaded, fileOf, listed, openFile } from './support/takes.ts';
import { expect, openView, test } from './support/test.ts';

const languages = (page) => page.getByLabel('Language', { exact: true }).getByRole('option', { name: /My language/ });

test('languages from two tabs and a take outlast a reload, and a backup brings them to another browser', async ({
  page,
  context,
}) => {
  const other = await context.newPage();
  for (const tab of [page, other]) await openView(tab, 'tones');
  for (const tab of [page, other, page]) await button(tab, 'New language').click();
  await expect(languages(other)).toHaveCount(3);
  await other.reload();
  await expect(languages(other)).toHaveCount(3);
  await openView(page, 'takes');
  await openFile(page);
  await button(page, 'Settings').click();
  await expect(page.getByRole('dialog').getByTestId('space')).toContainText(/B used/);
  const download = page.waitForEvent('download');
  await button(page.getByRole('dialog'), 'Back up everything').click();
  const bytes = readFileSync(await (await download).path());

  const fresh = await (await context.browser().newContext()).newPage();
  await openView(fresh, 'tones');
  await button(fresh, 'Settings').click();
  const settings = fresh.getByRole('dialog');
  await settings.getByLabel('Restore').setInputFiles(fileOf('cut.zip', bytes.subarray(0, 60)));
  await expect(settings.getByRole('alert')).toContainText('not a zip');
  await settings
    .getByLabel('Restore')
    .setInputFiles(fileOf('cut.zip', bytes.subarray(0, bytes.indexOf('languages.json'))));
  await expect(settings.getByRole('alert')).toContainText(/Restored 1 take\..*cut off/);
  await settings.getByLabel('Restore').setInputFiles(fileOf('backup.zip', bytes));
  await expect(settings).toContainText('3 languages');
  await fresh.keyboard.press('Escape');
  await expect(languages(fresh)).toHaveCount(3);
  await openView(fresh, 'takes');
  await expect(listed(fresh)).toHaveCount(1);
  expect((await downloaded(fresh, 'WAV')).bytes).toEqual(fileOf('').buffer);
});
