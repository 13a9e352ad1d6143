// Which estimate belongs to which reference, for `evaluate`.
import { basename, dirname, extname, join, parse, relative } from 'node:path';
import { legibleName } from './file-names.ts';
import { filesInFolder, isFolder, isNamedAsAudio } from './plan-files.ts';
import { warn } from './terminal.ts';

/** What else lies in a folder of homework. */
const NOT_A_CONTOUR =
  /\.(textgrid|eaf|md|pdf|docx?|odt|html?|png|jpe?g|svg|zip|gz|py|ipynb|m|r|m?js|ts|c|cpp|h|sh|praat|log|mid|mp4)$|^(readme|licen[cs]e|makefile)\b/i;
const REFERENCE_EXTENSION = /ref/i;

export interface ContourFile {
  path: string;
  /** Its path within the folder that was given, without the extension. */
  name: string;
}

/** The work of one student, or of one method. */
export interface EstimateSet {
  name: string;
  /** An estimate that is missing has no path. */
  pairs: { reference: ContourFile; path?: string }[];
}

const keyOf = (name: string): string => name.normalize().toLowerCase();
const alone = (path: string): ContourFile => ({ path, name: parse(legibleName(path)).name });

/** A course may keep `a.f0ref` and `a.f0` side by side. The kind that is wanted is taken, if the folder has any. */
async function contoursIn(folder: string, wantsReferences: boolean): Promise<ContourFile[]> {
  const files: ContourFile[] = [];
  for await (const { path, stem } of filesInFolder(folder))
    if (!isNamedAsAudio(path) && !NOT_A_CONTOUR.test(basename(path))) files.push({ path, name: stem });
  const wanted = files.filter(({ path }) => REFERENCE_EXTENSION.test(extname(path)) === wantsReferences);
  return wanted.length > 0 ? wanted : files;
}

/** Of several files for one key, the first CSV is taken, or else the first. */
function oneForEach<Key>(files: readonly ContourFile[], keyFor: (file: ContourFile) => Key | undefined) {
  const chosen = new Map<Key, ContourFile>();
  const isCsv = ({ path }: ContourFile) => Number(/\.csv$/i.test(path));
  for (const file of files.toSorted((a, b) => isCsv(b) - isCsv(a))) {
    const key = keyFor(file);
    if (key === undefined) continue;
    const first = chosen.get(key);
    if (first) warn(`${legibleName(file.path)}: It is left out, since ${legibleName(first.path)} has the same name.`);
    else chosen.set(key, file);
  }
  return chosen;
}

export async function listReferences(path: string): Promise<ContourFile[]> {
  if (!(await isFolder(path))) return [alone(path)];
  const files = await contoursIn(path, true);
  if (files.length === 0) throw new Error(`${path}: There is no contour in this folder.`);
  const chosen = new Set(oneForEach(files, ({ name }) => keyOf(name)).values());
  return files.filter((file) => chosen.has(file));
}

/** By its place in the folder; or else by its name alone, also with a part added, as in CREPE's `a.f0.csv`. */
function referenceFinder(references: readonly ContourFile[]): (file: ContourFile) => ContourFile | undefined {
  const byPlace = new Map(references.map((each) => [keyOf(each.name), each]));
  const byName = new Map<string, ContourFile | undefined>();
  for (const each of references) {
    const key = keyOf(basename(each.name));
    byName.set(key, byName.has(key) ? undefined : each);
  }
  const find = (name: string) => byPlace.get(keyOf(name)) ?? byName.get(keyOf(basename(name)));
  return ({ name }) => find(name) ?? find(join(dirname(name), parse(name).name));
}

/** Each folder is a set. Files that are named one by one make a set for each folder that they are in. */
export async function pairEstimates(
  referencePath: string,
  references: readonly ContourFile[],
  paths: readonly string[],
): Promise<EstimateSet[]> {
  const hasOneReference = !(await isFolder(referencePath));
  const referenceOf = referenceFinder(references);
  function pair(name: string, files: readonly ContourFile[], isWhole: boolean): EstimateSet {
    if (!hasOneReference)
      for (const { path } of files.filter((file) => !referenceOf(file)))
        warn(`${legibleName(path)}: No reference has its name, so it is not marked.`);
    const found = oneForEach(files, referenceOf);
    const pairs = references.map((reference) => ({ reference, path: found.get(reference)?.path }));
    return { name, pairs: isWhole ? pairs : pairs.filter(({ path }) => path !== undefined) };
  }
  const sets: EstimateSet[] = [];
  const loose = new Map<string, ContourFile[]>();
  for (const path of paths) {
    if (await isFolder(path)) {
      // References may lie in a folder within the one of the estimates.
      const isAmongReferences = (file: ContourFile) =>
        relative(path, referencePath) !== '' &&
        !relative(referencePath, file.path).startsWith('..') &&
        relative(referencePath, path).startsWith('..');
      const files = (await contoursIn(path, false)).filter((file) => !isAmongReferences(file));
      sets.push(pair(path, files, true));
    } else if (hasOneReference) sets.push({ name: path, pairs: [{ reference: references[0], path }] });
    else loose.set(dirname(path), [...(loose.get(dirname(path)) ?? []), alone(path)]);
  }
  return [...sets, ...[...loose].map(([folder, files]) => pair(folder, files, false))];
}
