import { readFileSync } from 'node:fs';

/** The text of a page's fenced blocks in one language. */
export const codeBlocks = (page: string, language: string) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms'))].map(
    ([, code]) => code,
  );
