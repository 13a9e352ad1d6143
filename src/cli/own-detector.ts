// `--method PATH`: a module whose default export is a detector. It runs with the user's rights, as any script does.
import { spawnSync } from 'node:child_process';
import { Console } from 'node:console';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Detect, type Detection, readDetection } from '../methods/own.ts';
import { describeError } from './terminal.ts';

export const isModulePath = (method: string): boolean => /\.m?js$/i.test(method);

/** Node tells where a module's syntax is wrong only when it is asked to check it. */
function lineOfSyntaxError(source: string): string | undefined {
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '--check'], { input: source });
  return /^\[stdin\]:(\d+)/m.exec(String(stderr))?.[1];
}

function located(error: unknown, path: string, url: string, source?: string): Error {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const thrownAt = /^\d+/.exec(stack.split(`${url}:`)[1] ?? '')?.[0];
  const line = thrownAt ?? (error instanceof SyntaxError && source ? lineOfSyntaxError(source) : undefined);
  return new Error(`${path}${line ? `, line ${line}` : ''}: ${describeError(error, path)}`);
}

/** Throws an Error that names the file and the line, and so does the detector that it returns. */
export async function loadDetector(path: string): Promise<Detect> {
  // Standard output is the result, which a `console.log` in the detector would spoil.
  globalThis.console = new Console(process.stderr);
  let url = pathToFileURL(resolve(path)).href;
  let source: string | undefined;
  let exported: { default?: unknown };
  try {
    source = await readFile(path, 'utf8');
    // By its own address, a .js file is a module only if the nearest package.json allows. Its imports need that address.
    const standsAlone = /^\s*export\s/m.test(source) && !/\bimport\b\s*[\w{*('".]/.test(source);
    const named = `${source}\n//# sourceURL=${url}`;
    if (!standsAlone) url = import.meta.resolve(url);
    const address = standsAlone ? `data:text/javascript;base64,${Buffer.from(named).toString('base64')}` : url;
    exported = await import(/* @vite-ignore */ address);
  } catch (error) {
    throw located(error, path, url, source);
  }
  const detect = exported.default;
  if (typeof detect !== 'function') {
    throw new Error(`${path} exports no detector. Write "export default function detect(frame, options) { … }".`);
  }
  return (frame, context): Detection => {
    try {
      return readDetection(detect(frame, context));
    } catch (error) {
      throw located(error, path, url);
    }
  };
}
