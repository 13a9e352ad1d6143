// Finds the song, and a chart's recording, among the files that a user brings: one, several, a folder's or a zip's.

import { AUDIO_EXTENSIONS } from '../audio/sniff.ts';
import { headOf, songKindOf } from './kinds.ts';
import { readSongFile } from './read-song.ts';
import type { ReadSongOptions, Song } from './song.ts';
import type { SongEntry } from './zip-entries.ts';

export interface OpenedSong {
  song: Song;
  /** The song's own file, out of any zip. `readSongFile` reads it again with another encoding or verse. */
  source: File;
  /** Absent unless the song is a chart whose recording came with it. */
  audio?: File;
}

/** A chart comes first, for it brings the recording, and a score says more than MIDI does. */
const PREFERENCE = ['ultrastar', 'musicxml', 'zip', 'midi'];

const fileNameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1);
const folderOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);
/** Charts are written on Windows, which ignores case, and macOS stores an accent apart from its letter. */
const comparable = (path: string) =>
  path
    .replaceAll('\\', '/')
    .replace(/(?<=^|\/)\.\//g, '')
    .normalize()
    .toLowerCase();
const isNamedAsAudio = ({ path }: SongEntry) => AUDIO_EXTENSIONS.includes(comparable(path).split('.').at(-1) ?? '');
/** macOS leaves a hidden companion beside each file. */
const isCompanion = ({ path }: SongEntry) => fileNameOf(path).startsWith('._');

export function entryOf(file: Blob): SongEntry {
  const { webkitRelativePath, name = '' } = file as Partial<File>;
  return { path: webkitRelativePath || name, head: () => headOf(file), content: async () => file };
}

const fileOf = async (entry: SongEntry) => new File([await entry.content()], fileNameOf(entry.path));

/** Recordings get renamed and converted, so the only one beside the chart will do. */
function recordingOf(chart: SongEntry, name: string | undefined, entries: readonly SongEntry[]): SongEntry | undefined {
  const folder = folderOf(chart.path);
  const named = entries.find(({ path }) => name && comparable(path) === comparable(folder + name));
  const beside = entries.filter((entry) => folderOf(entry.path) === folder && isNamedAsAudio(entry));
  const stemOf = (path: string) => fileNameOf(comparable(path)).replace(/\.\w+$/, '');
  return named ?? (beside.length === 1 ? beside[0] : beside.find(({ path }) => name && stemOf(path) === stemOf(name)));
}

async function openEntries(
  all: readonly SongEntry[],
  options: ReadSongOptions & { withAudio: boolean },
  zipDepth = 0,
): Promise<OpenedSong> {
  const entries = all.filter((entry) => !isCompanion(entry));
  const found = [];
  for (const entry of entries) {
    const kind = entries.length > 1 && isNamedAsAudio(entry) ? undefined : songKindOf(await entry.head());
    // A zip may hold a compressed score, but nothing lies deeper.
    if (kind && (kind !== 'zip' || zipDepth < 2)) found.push({ entry, kind });
  }
  found.sort(
    (a, b) => PREFERENCE.indexOf(a.kind) - PREFERENCE.indexOf(b.kind) || a.entry.path.length - b.entry.path.length,
  );
  if (found.length === 0 && (zipDepth > 0 || entries.length !== 1)) {
    const where = zipDepth > 0 ? 'in this zip' : 'among these files';
    throw new Error(`There is no song ${where}. Choose an UltraStar chart, a MusicXML score or a MIDI file.`);
  }
  const { entry, kind } = found[0] ?? { entry: entries[0] };
  let opened: OpenedSong;
  if (kind === 'zip') {
    const { zipEntries } = await import('./zip-entries.ts');
    opened = await openEntries(await zipEntries(await entry.content()), options, zipDepth + 1);
  } else {
    const source = await fileOf(entry);
    opened = { source, song: await readSongFile(source, options) };
  }
  const { audioName, warnings } = opened.song;
  if (found.length > 1) warnings.push(`There are ${found.length} song files here, and ${entry.path} was taken.`);
  const recording = kind === 'ultrastar' && options.withAudio ? recordingOf(entry, audioName, entries) : undefined;
  return recording ? { ...opened, audio: await fileOf(recording) } : opened;
}

/** Rejects with a message that is fit to show. */
export const openSong = (files: readonly Blob[], options: ReadSongOptions = {}): Promise<OpenedSong> =>
  openEntries(files.map(entryOf), { ...options, withAudio: true });

/** The song alone. No recording is unpacked. */
export const readSongAmong = async (entries: readonly SongEntry[], options: ReadSongOptions = {}): Promise<Song> =>
  (await openEntries(entries, { ...options, withAudio: false })).song;
