// A student's module as a plain script with the same lines, since a worker with no origin cannot load a module everywhere.
import { type Program, parse } from 'acorn';
import { CodeError } from './code-error.ts';

const DEFAULT_NAME = '$default';
const NO_DETECTOR = 'The code exports no detector. Write “export default function detect(frame, options) { … }”.';

function parseModule(code: string): Program {
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    throw new CodeError(`SyntaxError: ${message.replace(/ \(\d+:\d+\)$/, '')}`, loc?.line);
  }
}

/** The source of a function that runs the module afresh and gives its default export. Throws a CodeError. */
export function loaderOf(code: string): string {
  let script = code.replace(/^#!/, '//');
  let exported: string | undefined;
  // From the end, so that an edit moves nothing that is still to be edited.
  for (const node of parseModule(script).body.toReversed()) {
    const text = script.slice(node.start, node.end);
    const rewrite = (pattern: RegExp, start = '') => {
      const edited = text.replace(pattern, (words) => start + words.replace(/[^\n]/g, ' '));
      script = `${script.slice(0, node.start)}${edited};${script.slice(node.end)}`;
    };
    if ('source' in node && node.source) {
      throw new CodeError(
        'Nothing can be imported here. Put all of the detector in this one file.',
        node.loc?.start.line,
      );
    }
    if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const isDeclared = declaration.type === 'FunctionDeclaration' && declaration.id;
      exported = isDeclared ? isDeclared.name : DEFAULT_NAME;
      rewrite(/^export\b.*?\bdefault/s, isDeclared ? '' : `const ${DEFAULT_NAME} =`);
    } else if (node.type === 'ExportNamedDeclaration') {
      const { local } =
        node.specifiers.find((each) => 'name' in each.exported && each.exported.name === 'default') ?? {};
      if (local && 'name' in local) exported = local.name;
      rewrite(node.declaration ? /^export/ : /.*/s);
    }
  }
  if (!exported) throw new CodeError(NO_DETECTOR);
  return `async () => { 'use strict'; ${script}\n;return ${exported}; }`;
}
