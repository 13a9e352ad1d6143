// Third-party notices, from the modules that really end up in the bundles.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

/** Copyleft parts must lead to the source of the very version that ships. */
const EXACT_SOURCES: Record<string, (version: string) => string> = {
  mediabunny: (version) => `https://github.com/Vanilagy/mediabunny/tree/v${version}`,
  'mpg123-decoder': (version) =>
    `https://github.com/eshaz/wasm-audio-decoders/tree/mpg123-decoder/${version}\n` +
    'It contains libmpg123 (LGPL-2.1), whose source is the submodule modules/mpg123 at that tag.',
};

/** Adds to `folders` the folder of each package that has code in the bundle. */
export const findPackages = (folders: Set<string>, whenDone?: () => void): Plugin => ({
  name: 'find-packages',
  generateBundle(_, bundle) {
    const modules = Object.values(bundle).flatMap((file) =>
      file.type === 'chunk' ? Object.entries(file.modules) : [],
    );
    for (const [id, { renderedLength }] of modules) {
      const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0];
      if (folder && renderedLength > 0) folders.add(folder);
    }
    whenDone?.();
  },
});

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const source = EXACT_SOURCES[name]?.(version);
  if (/GPL|MPL/.test(license) && !source) throw new Error(`${name} is under ${license}. Add it to EXACT_SOURCES.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => `\`\`\`\n${readFileSync(join(folder, file), 'utf8').trim()}\n\`\`\``);
  if (texts.length === 0 && license !== 'MIT') throw new Error(`${name} has no licence file to take a notice from.`);
  const licence = texts.length > 0 ? texts : `Copyright (c) ${author?.name ?? author}. The MIT licence is given above.`;
  return [`## ${name} ${version} (${license})`, source ? `Source: ${source}` : [], licence].flat().join('\n\n');
}

/** Markdown that also reads well as plain text. No bundler can see the C libraries, so their notices are a file. */
export function writeNotices(folders: Iterable<string>): string {
  const sections = [...new Set([...folders].map(noticeOf))].sort();
  const decoders = `## The audio decoders\n\n\`\`\`\n${readFileSync('public/decoder-licenses.txt', 'utf8')}\`\`\``;
  const own = `etapitch is under this licence, and bundles the software below.\n\n\`\`\`\n${readFileSync('LICENSE', 'utf8')}\`\`\``;
  return `${['# Third-party notices', own, ...sections, decoders].join('\n\n')}\n`;
}

/** Of every bundle that this process builds. Vite loads its configuration apart from our modules, hence the global. */
export function bundledPackages(): Set<string> {
  const shared = globalThis as { etapitchPackages?: Set<string> };
  shared.etapitchPackages ??= new Set();
  return shared.etapitchPackages;
}
