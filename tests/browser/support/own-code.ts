import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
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

/** A detector's file that tries the test's own server and the page's database, and throws how that went. */
export function writeProbe(path: string, serverUrl: string) {
  const lines = [
    "const end = (attempt) => attempt().then(() => 'allowed', () => 'refused');",
    `const ends = [await end(() => fetch('${serverUrl}', { mode: 'no-cors' })), await end(async () => indexedDB.open('etapitch'))];`,
    "export default () => { throw new Error(ends.join(' ')); };",
  ];
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, lines.join('\n'));
  return path;
}

export const PROBE_REFUSED = 'Line 3: Error: refused refused';
