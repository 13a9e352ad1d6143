// What a run is made from. Caches are named after it, so that a stale one is never taken for a fresh one.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesIn, TRAINING_FOLDERS } from './data/pool.ts';

export const sha256 = (...parts: (string | Buffer)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

/** Every recording and label that training reads, in the form that `sha256sum --check` takes. */
export const manifestOf = (corpus: string, folders = TRAINING_FOLDERS): string =>
  folders
    .flatMap((folder) =>
      filesIn(join(corpus, folder)).map(
        (file) => `${sha256(readFileSync(join(corpus, folder, file)))}  ${folder}/${file}\n`,
      ),
    )
    .join('');

/** A hash of these files and of all the TypeScript that they import. Weights are what a run makes, so they are left out. */
export function hashOfCode(entries: string[]): string {
  const texts = new Map<string, string>();
  const visit = (path: string): void => {
    if (texts.has(path)) return;
    const text = readFileSync(path, 'utf8');
    texts.set(path, text);
    for (const [, imported] of text.matchAll(/(?:from |import\()'(\.[^']+\.ts)'/g))
      visit(join(dirname(path), imported));
  };
  for (const entry of entries) visit(join(entry));
  return sha256(...texts.values());
}
