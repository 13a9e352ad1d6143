import { button } from './support/live.ts';
import {
  areTakesFinished,
  downloaded,
  expectMedian,
  fileOf,
  listed,
  nameField,
  openFile,
  select,
} from './support/takes.ts';
import { expect, openView, test } from './support/test.ts';

const facts = (page) => page.getByTestId('take-facts');
const labelTexts = (page) => () =>
  page.getByLabel(/^Text of/).evaluateAll((inputs) => inputs.map(({ value }) => value));

async function importLabels(page, text) {
  await button(page, 'Labels').click();
  await page.getByLabel('Import labels').setInputFiles(fileOf('words.txt', text));
  await expect(page.getByRole('table')).toBeVisible();
}

async function raiseAnOctave(page, from, to) {
  await button(page, 'Correct').click();
  await select(page, from, to);
  await button(page, 'Octave up').click();
}

async function deleteOpenTake(page) {
  await button(page, 'Delete take').click();
  await button(page, 'Delete').click();
}

test.beforeEach(async ({ page }) => {
  await openView(page, 'takes');
  await openFile(page);
});

test('two tabs keep each other’s changes, their own undo, and a take that is put back', async ({ page, context }) => {
  const other = await context.newPage();
  await openView(other, 'takes');
  await listed(other).click();
  await raiseAnOctave(page, 0.5, 1.5);
  await importLabels(other, '2.2\t3.8\thigh\n');
  await button(other, 'Analyse again').click();
  await other.getByLabel('Method').selectOption('yin');
  await button(other, 'Analyse the whole take').click();
  await expect(facts(page)).toContainText('yin');
  await expectMedian(page, 400);
  await button(page, 'Undo edit').click();
  await expectMedian(page, 200);
  await expect(facts(page)).toContainText('yin');
  await expect(page.locator('.timeline-lane-name')).toHaveText(['words']);

  await deleteOpenTake(page);
  await expect(other.getByRole('alert')).toContainText('may have been deleted');
  await button(page, 'Undo').click();
  await expect(nameField(other)).toHaveValue('notes');
});

test('a label is corrected on the frames that it is measured on, and a double click removes one', async ({ page }) => {
  await importLabels(page, '0.304\t0.706\ta\n0.706\t1.104\tb\n1.104\t1.5\tc\n');
  await page.getByLabel('Text of b').focus();
  await button(page, 'Correct').click();
  await button(page, 'Octave up').click();
  await button(page, 'Labels').click();
  const [header, ...rows] = String((await downloaded(page, 'Save table')).bytes)
    .trim()
    .split('\n');
  const hundreds = (name) => rows.map((row) => Math.round(row.split(',')[header.split(',').indexOf(name)] / 100));
  expect([hundreds('min_hz'), hundreds('max_hz')]).toEqual(Array(2).fill([2, 4, 2]));
  await button(page, 'Remove a').dblclick();
  await expect.poll(labelTexts(page)).toEqual(['b', 'c']);
  await button(page, 'Remove b').click();
  await expect.poll(labelTexts(page)).toEqual(['c']);
});

test('a corrected export stays marked, and one Ctrl+Z undoes one thing', async ({ page }) => {
  await raiseAnOctave(page, 0.5, 1.5);
  await page.getByLabel('Open file').setInputFiles(fileOf('notes.json', (await downloaded(page, 'JSON')).bytes));
  await expect(facts(page)).toContainText(/contour only.*corrected/);
  await expect(
    page.getByRole('region', { name: 'Correct tool' }).getByRole('button', { name: /^Restore/ }),
  ).toHaveCount(0);
  await select(page, 0.2, 1.8);
  await button(page, 'Unvoice').click();
  await button(page, 'Restore as imported').click();
  await expectMedian(page, 400);
  await expect(facts(page)).toContainText('corrected');

  await deleteOpenTake(page);
  await expect(facts(page)).toContainText('kHz');
  await select(page, 0.5, 1.5);
  await button(page, 'Unvoice').click();
  await page.keyboard.press('Control+z');
  await expectMedian(page, 400);
  await expect(listed(page)).toHaveCount(1);
  await page.keyboard.press('Control+z');
  await expect(listed(page)).toHaveCount(2);
  await listed(page).last().click();
  await expect(facts(page)).toContainText(/kHz.*corrected/);
});

test('when storage is full, a take keeps its name, and its download has its labels', async ({ page, context }) => {
  await expect.poll(() => areTakesFinished(page)).toEqual([true]);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await importLabels(page, '2.2\t3.8\thigh\n');
  await nameField(page).fill('New');
  await nameField(page).press('Enter');
  await expect(page.getByText('the take keeps its old one')).toBeVisible();
  await expect(nameField(page)).toHaveValue('notes');

  const { name, bytes } = await downloaded(page, 'Download notes');
  const fresh = await (await context.browser().newContext()).newPage();
  await openView(fresh, 'takes');
  await button(fresh, 'Settings').click();
  await fresh.getByRole('dialog').getByLabel('Restore').setInputFiles(fileOf(name, bytes));
  await button(fresh, 'Close').click();
  await button(fresh, 'Labels').click();
  await expect.poll(labelTexts(fresh)).toEqual(['high']);
  expect((await downloaded(fresh, 'WAV')).bytes).toEqual(fileOf('').buffer);
});

test('many files open behind the take on show, and are exported though a search hides them', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  const historyLength = () => page.evaluate(() => history.length);
  const before = await historyLength();
  await page.getByLabel('Open file').setInputFiles(['a', 'b', 'c'].map((name) => fileOf(`${name}.wav`)));
  await nameField(page).fill('half-typ');
  await expect(listed(page).locator('b')).toHaveText(['c', 'b', 'a', 'notes']);
  await expect(nameField(page)).toHaveValue('half-typ');
  expect(await historyLength()).toBe(before);

  await listed(page).first().click();
  await expect(nameField(page)).toHaveValue('c');
  await expect(nameField(page)).toBeInViewport();

  await button(page, 'Export several').click();
  await page.getByLabel('All', { exact: true }).check();
  await page.getByLabel('Search takes').fill('b');
  await page.getByLabel('Format').selectOption('measures');
  expect(
    String((await downloaded(page, 'Export 4 takes')).bytes)
      .trim()
      .split('\n'),
  ).toHaveLength(5);
});
