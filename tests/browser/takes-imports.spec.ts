import { button } from './support/live.ts';
import { downloaded, figure, fileOf, listed, openFile } from './support/takes.ts';
import { expect, test } from './support/test.ts';

const GRID = `"ooTextFile" "TextGrid" 0 6 <exists> 3
"IntervalTier" "words" 0 6 4 0 0.5 "" 0.5 1 "" 1 1.5 "two\nlines" 1.5 6 ""
"IntervalTier" "phones" 0 6 2 0 3 "@U" 3 6 ""
"IntervalTier" "empty" 0 6 1 0 6 ""`;

const textOf = async (page, name) => (await downloaded(page, name)).bytes.toString();

test.beforeEach(async ({ page }) => {
  await page.goto('#takes');
  await openFile(page);
});

test('a reference that leaves doubt is asked about', async ({ page }) => {
  const importReference = (name, text) => page.getByLabel('Import reference').setInputFiles(fileOf(name, text));
  await importReference('wide.csv', 'time,a,b\n0.5,60,200\n1.5,60,200\n2.5,60,300\n3.5,60,300\n');
  await expect(page.getByRole('alert')).toContainText('which column is the pitch');
  await page.getByLabel('Pitch column').selectOption('b');
  await button(page, 'Read it this way').click();
  await expect(figure(page, 'F1')).toHaveText('1.000');

  await importReference('crepe.csv', 'time,frequency,confidence\n0.5,200,0.9\n1,200,0.9\n1.5,90,0.1\n');
  await expect(page.getByText('Every pitch counts as voiced')).toBeVisible();
  await expect(figure(page, 'Octave errors')).toHaveText('33.3%');
  await page.getByLabel('Least confidence').fill('0.5');
  await button(page, 'Read it this way').click();
  await expect(figure(page, 'Octave errors')).toHaveText('0.0%');

  await importReference('course.f0ref', '-1\n200\n-1\n300\n');
  await page.getByLabel('Seconds between lines').fill('1');
  await button(page, 'Read it this way').click();
  await expect(figure(page, 'F1')).toHaveText('1.000');
});

test('a TextGrid is saved as it came, and its tables can be of any tier, and raw', async ({ page }) => {
  await page.getByLabel('Open file').setInputFiles(fileOf('other.TextGrid', GRID));
  await expect(page.getByText('The sound ends at 4.00 s, but the TextGrid at 6.00 s')).toBeVisible();
  const text = page.getByLabel('Text of two');
  await text.fill(`${await text.inputValue()}!`);
  await text.blur();
  await expect(page.getByLabel('Text of two lines!')).toBeVisible();
  await page.getByLabel('Tier', { exact: true }).selectOption('empty');
  expect(await textOf(page, 'Save TextGrid')).toMatch(/intervals: size = 4.*xmax = 0\.5\n.*"two\nlines!".*"empty"/s);

  await page.getByLabel('Tier', { exact: true }).selectOption('phones');
  expect(await textOf(page, 'Save table')).toContain("notes,'@U,");
  await page.getByLabel('Labels as they are').check();
  expect(await textOf(page, 'Save table')).toContain('notes,@U,');

  await openFile(page, fileOf('plain.wav'));
  await expect(listed(page)).toHaveCount(2);
  await button(page, 'Export several').click();
  await page.getByLabel('All', { exact: true }).check();
  await page.getByLabel('Format').selectOption('measures');
  await page.getByLabel('Tier to measure').fill('phones');
  expect(await textOf(page, 'Export 2 takes')).toMatch(/^file,label,.*\nnotes,@U,.*\n$/);
  await expect(page.getByText('have no such tier, and were left out: plain')).toBeVisible();
});
