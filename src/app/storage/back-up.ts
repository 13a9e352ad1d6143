// Writes all that the user has made as one zip, including what could not be stored.

import { BlobReader, TextReader, zipWriter } from '../../formats/zip.ts';
import { INDEX_FILE, TAKES_FOLDER, writeCollection, writeIndex, writeTakeJson } from './backup-format.ts';
import type { StoredRecord } from './database.ts';
import { firstUnused } from './names.ts';
import { readRecords } from './record-store.ts';
import { addSongFiles } from './song-files-backup.ts';
import type { Store } from './store.ts';
import { fileNameFor, isReadable, wavOf } from './take.ts';

export interface BackupOptions {
  signal?: AbortSignal;
  /** Given shares from 0 to 1. */
  onProgress?: (share: number) => void;
  /** Backs up that take, and nothing else. */
  onlyTakeId?: string;
}

export interface BackupContents {
  /** How many of each kind, such as `takes`. */
  counts: Record<string, number>;
  /** What could not be read. */
  missing: string[];
}

function unusedPath(name: string, used: readonly string[]): string {
  const wanted = TAKES_FOLDER + fileNameFor(name, '').slice(0, -1);
  return firstUnused((number) => (number > 1 ? `${wanted} (${number})` : wanted), used);
}

const newestOf = (records: readonly StoredRecord[]): StoredRecord[] => [
  ...new Map(records.map((record) => [`${record.collection}/${record.id}`, record])).values(),
];

function byCollection(records: readonly StoredRecord[]): [string, StoredRecord[]][] {
  const names = [...new Set(records.map(({ collection }) => collection))];
  return names.map((name) => [name, records.filter(({ collection }) => collection === name)]);
}

/** Holds one take's contour at a time, and only a little of its sound. Each take is read as it is at one moment. */
export async function backUp(
  { settings, database, writes, library }: Store,
  to: WritableStream,
  options: BackupOptions = {},
): Promise<BackupContents> {
  const { signal, onProgress, onlyTakeId } = options;
  const zip = zipWriter(to, { signal });
  const missing: string[] = [];
  const paths: string[] = [];
  await library.refreshTakes();
  const infos = library.takes.value.filter(({ id }) => id === (onlyTakeId ?? id));
  const totalSeconds = infos.reduce((sum, { durationSeconds }) => sum + durationSeconds, 0);
  let doneSeconds = 0;
  for (const { id, name, durationSeconds } of infos) {
    const take = await library.loadWhole(id).catch(() => undefined);
    if (take && (await isReadable(take.piece.audio))) {
      const { info, piece } = take;
      const path = unusedPath(name, paths);
      const lastModDate = new Date(info.createdAt);
      paths.push(path);
      await zip.add(`${path}.json`, new TextReader(writeTakeJson(info, piece)), { lastModDate });
      const onprogress = (done: number, total: number) =>
        onProgress?.((doneSeconds + (durationSeconds * done) / total) / totalSeconds);
      // Deflating sound takes long and saves little.
      const wav = new BlobReader(wavOf({ audio: piece.audio, sampleRate: info.sampleRate }));
      if (info.sampleRate > 0) await zip.add(`${path}.wav`, wav, { level: 0, lastModDate, onprogress });
    } else missing.push(`“${name}”`);
    doneSeconds += durationSeconds;
  }

  const stored = await readRecords(database).catch(() => void missing.push('what is in this browser’s storage'));
  const unsaved = writes.unsavedWork.value.flatMap(({ record }) => record ?? []);
  const files = await addSongFiles(zip, onlyTakeId ? [] : newestOf([...(stored ?? []), ...unsaved]));
  const collections = byCollection(files.listed);
  missing.push(...files.missing);
  for (const [name, records] of collections)
    await zip.add(`${name}.json`, new TextReader(writeCollection(name, records)));
  const chosen = onlyTakeId ? {} : settings.storedSettings();
  const index = { takes: paths, collections: collections.map(([name]) => `${name}.json`), settings: chosen };
  await zip.add(INDEX_FILE, new TextReader(writeIndex(index)));
  await zip.close();
  const counts = Object.fromEntries(collections.map(([name, { length }]) => [name, length]));
  return { counts: { takes: paths.length, ...counts }, missing };
}
