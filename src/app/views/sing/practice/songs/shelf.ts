// The user's songs, with their files.

import { Collection } from '../../../../storage/collection.ts';
import { newId } from '../../../../storage/ids.ts';
import { blobOf, SONG_FILES, type SongFile } from '../../../../storage/song-files.ts';
import type { Store } from '../../../../storage/store.ts';
import { type KeptSong, SONGS } from './kept-song.ts';

export interface NamedFile {
  id: string;
  content: Blob;
}

export type SongFiles = Partial<Record<keyof KeptSong['files'], NamedFile>>;

/** Without all that release 0.1 left out, so that a song from then is known again. */
const tuneOf = ({ name, lyrics, parts }: Omit<KeptSong, 'id' | 'files'>) =>
  JSON.stringify([name, lyrics, parts.map(({ notes }) => notes.map(({ start, end, midi }) => [start, end, midi]))]);

export function createShelf(store: Store) {
  const songs = new Collection(store, SONGS);
  const files = new Collection<SongFile>(store, {
    name: SONG_FILES,
    version: 1,
    isValid: (file) => [Blob, ArrayBuffer].some((kind) => (file as SongFile).content instanceof kind),
    label: ({ id }) => `A file of ${songs.items.peek().find((song) => Object.values(song.files).includes(id))?.name}`,
  });

  async function keepFile({ id, content }: NamedFile): Promise<void> {
    if (await files.put({ id, content })) return;
    const bytes = await content.arrayBuffer().catch(() => undefined);
    if (bytes) await files.put({ id, content: bytes });
  }

  /** The song is written before its files, since a file that no song names may be erased. */
  async function change(song: KeptSong, edit: (song: KeptSong) => KeptSong, added: SongFiles): Promise<void> {
    const ids = Object.fromEntries(Object.entries(added).map(([role, { id }]) => [role, id]));
    const saving = songs.update(song.id, (now) => ({ ...edit(now), files: { ...now.files, ...ids } }), song);
    await Promise.all([saving, ...Object.values(added).map(keepFile)]);
  }

  return {
    songs,

    /** Resolves to its id. A song that is opened again keeps its results, and the user's choices and corrections. */
    async keepSong(reading: Omit<KeptSong, 'id' | 'files'>, added: SongFiles): Promise<string> {
      const tune = tuneOf(reading);
      const known = songs.items
        .peek()
        .find(
          (song) =>
            (added.source && song.files.source === added.source.id) ||
            (song.name === reading.name && tuneOf(song) === tune),
        );
      const song = known ?? { ...reading, id: newId(), files: {} };
      const edit = (now: KeptSong) => (now.files.source ? now : { ...now, ...reading, part: now.part });
      await change(song, edit, added);
      return song.id;
    },

    addRecording: (song: KeptSong, audio: NamedFile) => change(song, (now) => now, { audio }),

    /** Undefined if it is not here, as after a restore from a damaged backup. Reads signals. */
    fileOf(id: string | undefined): Blob | undefined {
      const file = id === undefined ? undefined : files.get(id);
      return file && blobOf(file);
    },

    areFilesRead: files.isRead,
    isRead: Promise.all([songs.ready, files.ready]),
  };
}

export type Shelf = ReturnType<typeof createShelf>;
