import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { parseAst } from 'vite';
import { describe, expect, it } from 'vitest';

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

/** One circle for each import that closes one. `graph` gives the files that each file imports. */
function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (path.includes(file) || done.has(file)) return;
    for (const target of graph[file] ?? []) visit(target, [...path, file]);
    done.add(file);
  }
  for (const file of Object.keys(graph)) visit(file, []);
  return circles;
}

it('no file imports itself by way of others, even for a type', () => {
  expect(circlesIn({ a: ['b', 'c'], b: ['c'], c: ['d'], d: ['b'] })).toEqual(['b → c → d → b']);
  const graph = {};
  for (const { file, target, targetFolder } of imports)
    if (targetFolder) graph[file] = [...(graph[file] ?? []), join(dirname(file), target)];
  expect(circlesIn(graph)).toEqual([]);
});

describe('importing a module of the page starts nothing', () => {
  /** Each is the start of a program, and nothing but a type is imported from it. */
  const ENTRY_POINT = /^(main\.tsx|shell.sw\.ts|files.worker\.ts|.*\.worker\.ts)$/;
  /** It runs in a worker, where it stands in for the global scope of a library's worklet. */
  const WORKLET_HOST = join('playback', 'stretch', 'processor-host.ts');
  const DECLARATION = /^(Import|Export|TS|Function|Class|Variable).*Declaration$/;
  const FUNCTION = /^(ArrowFunctionExpression|FunctionExpression|FunctionDeclaration)$/;
  const MAKES_STATE =
    /^(signal|computed|effect|create(?!Context$)\w+|fetch|set(Timeout|Interval)|matchMedia|addEventListener)$/;
  const BROWSER = /^(window|document|location|history|navigator|localStorage|sessionStorage|indexedDB)$/;

  function isWork(node) {
    if (node.type === 'VariableDeclaration') return node.kind !== 'const';
    if (node.type === 'CallExpression') return MAKES_STATE.test(node.callee.name);
    if (node.type === 'MemberExpression') return BROWSER.test(node.object.name);
    // A set or a map that is filled at once is a table, and an empty one is state.
    if (node.type === 'NewExpression')
      return !(
        node.callee.object?.name === 'Intl' ||
        (/^(Set|Map|Date|RegExp)$/.test(node.callee.name) && node.arguments.length > 0)
      );
    return node.type === 'AwaitExpression' || node.type === 'ImportExpression';
  }

  /** Leaves out what runs only later: functions, and the fields of an instance. */
  function doesWork(node) {
    if (typeof node !== 'object' || node === null) return false;
    if (FUNCTION.test(node.type) || (node.type === 'PropertyDefinition' && !node.static)) return false;
    return isWork(node) || Object.values(node).some(doesWork);
  }

  const workIn = (code, lang = 'ts') =>
    parseAst(code, { lang })
      .body.filter((statement) => !DECLARATION.test(statement.type) || doesWork(statement))
      .map(({ start, end }) => code.slice(start, end).split('\n')[0]);

  it.each([
    'export const count = signal(0);',
    'const all = [1, 2].map(String).concat(computed(() => 1));',
    'let last: number;',
    'const cache = new Map();',
    'export const session = new Session();',
    'export const store = createStore();',
    'const { hash } = { hash: location.hash };',
    'class A { static count = signal(0) }',
    'listen();',
    'const ready = await load();',
  ])('the check finds %s', (code) => expect(workIn(code)).toEqual([code]));

  it('no module has state of its own, or does any work as it loads', () => {
    const files = readdirSync('src/app', { recursive: true }).filter(
      (file) => /\.tsx?$/.test(file) && !ENTRY_POINT.test(file) && file !== WORKLET_HOST,
    );
    expect(files.length).toBeGreaterThan(100);
    const found = files.flatMap((file) =>
      workIn(readFileSync(join('src/app', file), 'utf8'), file.split('.').at(-1)).map((line) => `${file}: ${line}`),
    );
    expect(found).toEqual([]);
  });
});
