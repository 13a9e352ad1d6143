import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, it } from 'vitest';

/** A folder may import from itself and from any that stands before it. */
const ORDER = ['dsp', 'methods', 'tracker', 'synthesis', 'contour', 'practice', 'evaluation', 'formats', 'web', 'app'];

const imports = readdirSync('src', { recursive: true })
  .filter((file) => /\.tsx?$/.test(file) && file.includes(sep))
  .flatMap((file) =>
    [...readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import\(|^import )'([^']+)'/gm)].map(
      ([, target]) => ({
        file,
        folder: file.split(sep)[0],
        target,
        targetFolder: target.startsWith('.')
          ? relative('src', join('src', dirname(file), target)).split(sep)[0]
          : undefined,
      }),
    ),
  );

it('imports point one way', () => {
  expect(imports.length).toBeGreaterThan(100);
  const allowed = (folder) =>
    folder === 'cli' ? [...ORDER.slice(0, ORDER.indexOf('web')), 'cli'] : ORDER.slice(0, ORDER.indexOf(folder) + 1);
  // `..` is outside src: the worklet's URL, and the version in package.json.
  const upward = imports.filter(
    ({ folder, targetFolder }) => targetFolder && targetFolder !== '..' && !allowed(folder).includes(targetFolder),
  );
  expect(upward).toEqual([]);
});

it('only the command line imports Node, and the tracker imports no package', () => {
  expect(imports.filter(({ folder, target }) => target.startsWith('node:') && folder !== 'cli')).toEqual([]);
  expect(imports.filter(({ folder, targetFolder }) => !targetFolder && ORDER.slice(0, 3).includes(folder))).toEqual([]);
});

it('no view imports another, and nothing that they share imports a view', () => {
  const viewOf = (path) => /^app.views.(\w+)/.exec(path)?.[1];
  const intoViews = imports
    .map(({ file, target }) => ({ file, target: join(dirname(file), target), isOwn: target.startsWith('.') }))
    .filter(({ target, isOwn }) => isOwn && viewOf(target));
  expect(intoViews.length).toBeGreaterThan(50);
  expect(intoViews.filter(({ file, target }) => viewOf(file) !== viewOf(target))).toEqual([]);
});

it('the page imports nothing from the audio thread', () => {
  expect(imports.filter(({ folder, target }) => folder === 'app' && target.includes('/worklet/'))).toEqual([]);
});

it('only playback opens a way to the loudspeaker', () => {
  const files = [...new Set(imports.filter(({ folder }) => folder === 'app').map(({ file }) => file))];
  const opening = files.filter((file) => /new (AudioContext|Audio)\(/.test(readFileSync(join('src', file), 'utf8')));
  expect(opening).toEqual([join('app', 'playback', 'output.ts')]);
});
