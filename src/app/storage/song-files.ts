// The files that songs bring: their recordings, and their own bytes where those may be read again. Each is a record of
// its own, so that changing a song never rewrites its sound. A song names them in its `files`, and a file lasts for as
// long as a song does so, in the bin too. Later releases must go on reading this.
import type { StoredRecord, Transaction } from './database.ts';

export const SONG_FILES = 'song-files';

export interface SongFile {
  /** It depends on the content, and is fit to be a file's name. */
  id: string;
  /** WebKit's private windows store anything but a Blob. */
  content: Blob | ArrayBuffer;
}

export const isFileId = (id: unknown): id is string => typeof id === 'string' && /^\w{1,40}(\.\w{1,10})?$/.test(id);

export const blobOf = ({ content }: SongFile): Blob => (content instanceof Blob ? content : new Blob([content]));

export const isFileRecord = (record: StoredRecord): record is StoredRecord & { item: SongFile } =>
  record.collection === SONG_FILES;

export const usedFileIds = (records: readonly StoredRecord[]): Set<unknown> =>
  new Set(records.flatMap(({ item }) => Object.values((item as { files?: object }).files ?? {})));

export async function eraseUnusedFiles(transaction: Transaction): Promise<void> {
  const records = transaction.objectStore('records');
  const keys = await records.getAllKeys(IDBKeyRange.bound([SONG_FILES], [SONG_FILES, []]));
  if (keys.length === 0) return;
  const binned = (await transaction.objectStore('bin').getAll()).flatMap((entry) => entry.records ?? []);
  const used = usedFileIds([...(await records.getAll()), ...binned]);
  for (const key of keys) if (!used.has(key[1])) await records.delete(key);
}
