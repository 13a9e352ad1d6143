// In a backup, a song's file lies in a folder as it came, and its record holds only its id.
import { BlobReader, type zipWriter } from '../../formats/zip.ts';
import type { Archive } from './backup-archive.ts';
import type { StoredRecord } from './database.ts';
import { blobOf, isFileId, isFileRecord, SONG_FILES, usedFileIds } from './song-files.ts';
import { isReadable } from './take.ts';

const pathOf = ({ id }: StoredRecord) => `${SONG_FILES}/${id}`;

const ownerOf = (file: StoredRecord, records: readonly StoredRecord[]) =>
  records.find((record) => usedFileIds([record]).has(file.id))?.item as { name?: string } | undefined;

/** Writes the files that songs use. Returns the records to list, and the songs whose file could not be read. */
export async function addSongFiles(zip: ReturnType<typeof zipWriter>, records: readonly StoredRecord[]) {
  const listed = records.filter((record) => !isFileRecord(record));
  const missing: string[] = [];
  for (const record of records.filter(isFileRecord)) {
    const owner = ownerOf(record, records);
    if (!owner) continue;
    const blob = blobOf(record.item);
    if (await isReadable(blob)) {
      await zip.add(pathOf(record), new BlobReader(blob), { level: 0 });
      listed.push({ ...record, item: { id: record.id } });
    } else missing.push(`a file of “${owner.name}”`);
  }
  return { listed, missing };
}

/** Gives each file's record its content. A song whose file is damaged is restored without it. */
export async function withSongFiles(archive: Archive, records: readonly StoredRecord[]): Promise<StoredRecord[]> {
  const whole = records.filter((record) => !isFileRecord(record));
  for (const record of records.filter(isFileRecord)) {
    const owner = isFileId(record.id) && ownerOf(record, records);
    if (!owner) continue;
    const what = `“${owner.name}” has only its notes and words: `;
    const content = await archive.attempt(() => archive.unpack(pathOf(record)), what);
    const item = { id: record.id, content };
    if (content) whole.push({ ...record, item });
  }
  return whole;
}

/** For a browser that has refused to store Blobs. */
export async function turnFilesToBytes(records: readonly StoredRecord[]): Promise<void> {
  for (const { item } of records.filter(isFileRecord)) item.content = await blobOf(item).arrayBuffer();
}
