import { released, STORED, soundOf, storeAsReleased } from '../support/first-release.ts';
import { downloaded } from './support/takes.ts';
import { expect, openView, test } from './support/test.ts';

test('a browser that release 0.1 used is upgraded, and gives back the same files', async ({ page }) => {
  await page.goto('./licenses.txt');
  await page.evaluate(storeAsReleased, STORED);
  for (const [name, csv] of Object.entries({ 'Take 1': 'recorded.csv', Mā: 'opened.csv' })) {
    const { id } = STORED.database.takes.find((take) => take.name === name);
    await openView(page, `takes?id=${id}`);
    await expect(page.getByLabel('Take name')).toHaveValue(name);
    expect(String((await downloaded(page, 'CSV')).bytes)).toBe(released(csv));
    expect((await downloaded(page, 'WAV')).bytes.subarray(44)).toEqual(soundOf(id));
  }
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await openView(page, 'tones?train');
  const saved = JSON.parse((await downloaded(page, 'Save the model')).bytes);
  const { version, ...model } = JSON.parse(released('model.tones.json'));
  expect(saved).toMatchObject(model);
});
