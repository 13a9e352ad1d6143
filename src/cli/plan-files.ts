// Which files to read, and where the output of each goes.
import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { extname, join, parse, resolve } from 'node:path';
import { parseSource } from '../formats/audio/byte-source.ts';
import { AUDIO_EXTENSIONS, sniff } from '../formats/audio/sniff.ts';
import { displayName } from './audio-input.ts';
import { legibleName, nameOfBytes, onDisk } from './file-names.ts';
import { openFileSource, STANDARD_INPUT } from './file-source.ts';
import { describeError, fail, warn } from './terminal.ts';

export interface InputFile {
  path: string;
  /** The output's path within the output folder, without an extension. */
  stem: string;
}

export const isNamedAsAudio = (path: string): boolean =>
  AUDIO_EXTENSIONS.includes(extname(path).slice(1).toLowerCase());

async function looksLikeAudio(path: string): Promise<boolean> {
  if (isNamedAsAudio(path)) return true;
  const source = await openFileSource(path).catch(() => undefined);
  return source !== undefined && (await parseSource(sniff(), source).finally(source.close)) !== undefined;
}

/** Leaves out hidden entries, and links to folders, which could lead in a circle. */
export async function* filesInFolder(folder: string, within = ''): AsyncGenerator<InputFile> {
  const names = await readdir(onDisk(folder), { encoding: 'buffer' }).catch((error) => {
    fail(describeError(error));
    return [];
  });
  for (const name of names.map(nameOfBytes).sort()) {
    if (name.startsWith('.')) continue;
    const path = join(folder, name);
    const entry = await lstat(onDisk(path)).catch(() => undefined);
    if (entry?.isDirectory()) yield* filesInFolder(path, join(within, legibleName(name)));
    else if ((await stat(onDisk(path)).catch(() => undefined))?.isFile()) {
      yield { path, stem: join(within, parse(legibleName(name)).name) };
    }
  }
}

export const isFolder = async (path: string): Promise<boolean> =>
  path !== STANDARD_INPUT && (await stat(path).catch(() => undefined))?.isDirectory() === true;

/** Replaces each folder by the audio files in it. */
export async function listInputs(paths: readonly string[]): Promise<InputFile[]> {
  const inputs: InputFile[] = [];
  for (const path of paths) {
    if (await isFolder(path)) {
      const before = inputs.length;
      for await (const input of filesInFolder(path)) if (await looksLikeAudio(input.path)) inputs.push(input);
      if (inputs.length === before) fail(`${path}: There is no audio file in this folder.`);
    } else inputs.push({ path, stem: parse(displayName(path)).name });
  }
  return inputs;
}

/**
 * A path for each input's output that is no other output's and no input's, even on a disk that ignores case.
 * `alsoRead` are the inputs that flags name.
 */
export async function nameOutputs(
  inputs: readonly InputFile[],
  folder: string,
  extension: string,
  alsoRead: readonly string[],
): Promise<string[]> {
  const real = (path: string) => realpath(path).catch(() => resolve(path));
  const key = (path: string) => path.normalize().toLowerCase();
  const realFolder = await real(folder);
  const keyOf = (stem: string) => key(join(realFolder, `${stem}.${extension}`));
  const taken = new Set((await Promise.all([...inputs.map(({ path }) => path), ...alsoRead].map(real))).map(key));
  const plainNames = new Set(inputs.map(({ stem }) => keyOf(stem)));
  const isFree = (stem: string) => !taken.has(keyOf(stem)) && !plainNames.has(keyOf(stem));
  const firstSuffixes = new Map(inputs.toReversed().map(({ path, stem }) => [keyOf(stem), extname(path)]));
  return inputs.map(({ path, stem }) => {
    let free = stem;
    if (taken.has(keyOf(stem))) {
      // After take.wav, take.mp3 is told apart by its extension, and another take.wav by a number.
      if (extname(path) !== firstSuffixes.get(keyOf(stem))) free += extname(path);
      for (let n = 2; !isFree(free); n++) free = `${stem}-${n}`;
    }
    taken.add(keyOf(free));
    const output = join(folder, `${free}.${extension}`);
    if (free !== stem) warn(`${displayName(path)}: ${stem}.${extension} is taken, so its output is ${output}.`);
    return output;
  });
}
