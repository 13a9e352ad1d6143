import { expect, openView, startMicrophone, test } from './support/test.ts';

test('a tone reads right', async ({ page }) => {
  await openView(page);
  await startMicrophone(page);
  await expect(page.getByTestId('f0')).toHaveText(/^(219\.[6-9]|220\.[0-4])$/);
  await expect(page.getByTestId('note')).toHaveText('A3');
});
