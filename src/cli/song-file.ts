// A song on the disk or in a pipe, and the flags that choose among its parts.
import { readFile, stat } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { Option } from 'commander';
import { SONG_HEAD_BYTES, songKindOf } from '../formats/songs/kinds.ts';
import { checkSongSize } from '../formats/songs/limits.ts';
import { entryOf, readSongAmong } from '../formats/songs/open-song.ts';
import type { ReadSongOptions, Song, SongPart } from '../formats/songs/song.ts';
import type { SongEntry } from '../formats/songs/zip-entries.ts';
import { displayName } from './audio-input.ts';
import { onDisk } from './file-names.ts';
import { openFileSource } from './file-source.ts';
import { wholeNumber } from './help.ts';
import { filesInFolder, isFolder } from './plan-files.ts';
import { warn } from './terminal.ts';

export interface SongFlags extends ReadSongOptions {
  part?: string;
  /** `compare`'s older name for a part's number. */
  track?: number;
}

const MAX_TRACKS = 9999;

export const partOption = (): Option =>
  new Option('--part <name-or-number>', 'the part of a song, such as Alto or 2 (default: a guess at the melody)');

export const trackOption = (): Option =>
  new Option('--track <number>', 'the same as --part with a number')
    .argParser(wholeNumber(1, MAX_TRACKS))
    .conflicts('part');

export function refuseSongFlags(flags: SongFlags): void {
  const given = (['part', 'track', 'verse', 'encoding'] as const).find((flag) => flags[flag] !== undefined);
  if (given) throw new Error(`--${given} is for a song file, such as a MIDI file or a score. Leave it out.`);
}

function entryAt(path: string, name: string): SongEntry {
  async function head() {
    const source = await openFileSource(path);
    return source.read(0, SONG_HEAD_BYTES).finally(source.close);
  }
  async function content() {
    const kind = songKindOf(await head());
    if (kind && kind !== 'zip') checkSongSize(kind, (await stat(onDisk(path))).size);
    return new Blob([await readFile(onDisk(path))]);
  }
  return { path: name, head, content };
}

async function entriesAt(path: string): Promise<SongEntry[]> {
  if (!(await isFolder(path))) return [entryAt(path, path)];
  const entries: SongEntry[] = [];
  for await (const file of filesInFolder(path))
    entries.push(entryAt(file.path, relative(path, file.path).replaceAll(sep, '/')));
  return entries;
}

/** A whole name wins over a number, and a number over the start of a name. */
function partIndex({ parts }: Song, wanted: string): number {
  const names = parts.map(({ name }) => name.normalize().toLowerCase());
  const text = wanted.trim().normalize().toLowerCase();
  if (names.includes(text)) return names.indexOf(text);
  if (/^\d+$/.test(text)) return Number(text) - 1;
  return text === '' ? -1 : names.findIndex((name) => name.startsWith(text));
}

/** `piped` is the content of a path that can be read only once. */
export async function readSongPart(
  path: string,
  flags: SongFlags,
  piped?: Blob,
): Promise<{ song: Song; part: SongPart }> {
  const song = await readSongAmong(piped ? [entryOf(piped)] : await entriesAt(path), flags);
  const { parts, melodyPart, warnings } = song;
  const remark = (text: string) => warn(`${displayName(path)}: ${text}`);
  for (const warning of warnings) remark(warning);
  const list = parts.map(({ name }, i) => `${i + 1} (${name})`).join(', ');
  const index = flags.part === undefined ? (flags.track ?? melodyPart + 1) - 1 : partIndex(song, flags.part);
  if (!parts[index]) throw new Error(`There is no part ${flags.part ?? flags.track}. Choose from ${list}.`);
  if ((flags.part ?? flags.track) === undefined && parts.length > 1) {
    remark(`Taking part ${index + 1} as the melody. --part chooses from ${list}.`);
  } else if (flags.part && !/^\d+$/.test(flags.part) && parts[index].name.length > flags.part.length) {
    remark(`Taking part ${index + 1} (${parts[index].name}).`);
  }
  return { song, part: parts[index] };
}
