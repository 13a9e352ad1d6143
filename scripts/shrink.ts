// Minifies a bundle further than a bundler dares to, which cannot know that a member is unused or private.
import { type AnyNode, parse } from 'acorn';
import { minify } from 'terser';

export interface Cuts {
  /** Methods and properties to take out of every class and object, with the statements that call them. */
  members: string[];
  /** Properties that are always undefined or false, so that the code which depends on them goes. */
  neverSet: string[];
  /** Functions whose calls go if their results are unused. */
  pureFunctions: string[];
  /** Names in objects that another bundle makes, which must stay as they are. */
  sharedNames: string[];
}

function* nodesOf(value: unknown): Generator<AnyNode> {
  if (typeof value !== 'object' || !value) return;
  if ('type' in value) yield value as AnyNode;
  for (const child of Object.values(value)) yield* nodesOf(child);
}

const nodesIn = (code: string) => [...nodesOf(parse(code, { ecmaVersion: 2022, sourceType: 'module' }))];

const nameOf = (node: AnyNode) => (node.type === 'Identifier' ? node.name : '');

const keyOf = (node: AnyNode) => ('computed' in node && 'key' in node && !node.computed ? nameOf(node.key) : '');

function cut(code: string, { members, neverSet }: Cuts): string {
  const isNeverSet = (node: AnyNode) => node.type === 'MemberExpression' && neverSet.includes(nameOf(node.property));
  const callsMember = (node: AnyNode): boolean =>
    node.type === 'ChainExpression'
      ? callsMember(node.expression)
      : node.type === 'CallExpression' &&
        node.callee.type === 'MemberExpression' &&
        members.includes(nameOf(node.callee.property));
  const isBareField = (node: AnyNode) => node.type === 'PropertyDefinition' && !node.value;
  const edits = nodesIn(code).flatMap((node) => {
    const { start, end } = node;
    if (members.includes(keyOf(node)) || isBareField(node))
      return { start, end: code[end] === ',' ? end + 1 : end, text: '' };
    if (node.type === 'ExpressionStatement' && callsMember(node.expression)) return { start, end, text: ';' };
    return isNeverSet(node.type === 'AssignmentExpression' ? node.left : node) ? { start, end, text: 'undefined' } : [];
  });
  let [kept, from] = ['', 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    if (start < from) continue;
    kept += code.slice(from, start) + text;
    from = end;
  }
  return kept + code.slice(from);
}

/**
 * Whatever crosses to a caller or to another thread is a plain object, so a class's member is private if no such object
 * has its name, and no string. Terser itself keeps the platform's names, but for the worklet's `process`.
 */
function privateNames(code: string, sharedNames: readonly string[]): RegExp {
  const nodes = nodesIn(code);
  const members = nodes.filter(({ type }) => type === 'MethodDefinition' || type === 'PropertyDefinition').map(keyOf);
  const objectKeys = nodes.flatMap((node) => (node.type === 'ObjectExpression' ? node.properties.map(keyOf) : []));
  const strings = nodes.flatMap((node) => (node.type === 'Literal' ? String(node.value) : []));
  const kept = new Set([...objectKeys, ...strings, ...sharedNames, 'process']);
  return new RegExp(`^(${members.filter((name) => name && !kept.has(name)).join('|')})$`);
}

export async function shrink(source: string, cuts: Cuts): Promise<string> {
  const { code = '' } = await minify(cut(source, cuts), {
    module: true,
    ecma: 2020,
    compress: { passes: 3, pure_getters: true, pure_funcs: cuts.pureFunctions },
    mangle: { properties: { regex: privateNames(source, cuts.sharedNames) } },
  });
  return code;
}
