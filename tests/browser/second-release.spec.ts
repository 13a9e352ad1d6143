import { STORED, storeAsReleased, written } from '../support/second-release.ts';
import { button } from './support/live.ts';
import { downloaded, listed, nameField } from './support/takes.ts';
import { expect, openView, test } from './support/test.ts';

test.use({ timezoneId: 'UTC' });

test('a browser that commit 978d03c used gives back the same files', async ({ page }) => {
  const expectSame = async (buttonName, file) =>
    expect(String((await downloaded(page, buttonName)).bytes)).toBe(String(written(file)));
  await page.goto('./licenses.txt');
  await page.evaluate(`(${storeAsReleased})(${JSON.stringify(STORED)}).then(() => {})`);
  await openView(page, 'takes');
  await expectSame('CSV', 'recorded.csv');
  await listed(page).filter({ hasText: 'Mā' }).click();
  await expect(nameField(page)).toHaveValue('Mā');
  await expectSame('CSV', 'export.csv');
  expect((await downloaded(page, 'WAV')).bytes).toEqual(written('export.wav'));
  const { frames, tiers, corrections } = JSON.parse(written('export.json'));
  expect(JSON.parse((await downloaded(page, 'JSON')).bytes)).toMatchObject({ frames, tiers, corrections });
  await expect(page.getByText('true.csv')).toBeVisible();
  await button(page, 'Labels').click();
  await expectSame('Save table', 'table.csv');
  await expectSame('Save for Audacity', 'labels.txt');
  await openView(page, 'tones?train');
  await expectSame('Save the model', 'model.tones.json');
  await openView(page, 'sing?speaking');
  await expectSame('Save these figures as CSV', 'speaking.csv');
  await openView(page, 'sing?practise');
  await expectSame('Save all results as CSV', 'results.csv');
});
