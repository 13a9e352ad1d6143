import { expect, type Page } from '@playwright/test';

export const editor = (page: Page) => page.getByRole('textbox', { name: 'Your detector’s code' });

/** Replaces the code in the lab's editor, and runs it. */
export async function runCode(page: Page, code: string) {
  await editor(page).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(code);
  await expect(editor(page)).toContainText(code.trim().split('\n').at(-1).trim());
  await page.keyboard.press('ControlOrMeta+Enter');
}
