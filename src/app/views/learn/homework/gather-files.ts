// The files in whatever was dropped or chosen: folders and zips are opened.
import { filesUnder } from '../../../files/dropped.ts';

const MAX_FILES = 2000;
const MAX_ZIP_BYTES = 500e6;
const TOO_MANY = `Up to ${MAX_FILES} files can be marked here. For more, use “etapitch evaluate”.`;

async function* filesIn(zip: File): AsyncGenerator<File> {
  const { blobSink, zipReader } = await import('../../../../formats/zip.ts');
  let bytes = 0;
  try {
    for await (const entry of zipReader(zip).getEntriesGenerator()) {
      if (entry.directory) continue;
      bytes += entry.uncompressedSize;
      if (bytes > MAX_ZIP_BYTES) break;
      const sink = blobSink(entry.uncompressedSize);
      await entry.getData(sink.writable);
      yield new File([sink.blob()], entry.filename.replace(/.*\//, ''));
    }
  } catch {
    throw new Error(`${zip.name} cannot be unpacked. Unpack it yourself, and drop its files.`);
  }
  if (bytes > MAX_ZIP_BYTES) throw new Error(`${zip.name} holds over ${MAX_ZIP_BYTES / 1e6} MB. Drop a part of it.`);
}

/** Rejects with a message for the user. */
export async function gatherFiles(items: readonly (File | FileSystemEntry)[]): Promise<File[]> {
  const files: File[] = [];
  for (const item of items) {
    const found = item instanceof File ? (/\.zip$/i.test(item.name) ? filesIn(item) : [item]) : filesUnder(item);
    for await (const file of found) if (files.push(file) > MAX_FILES) throw new Error(TOO_MANY);
  }
  return files;
}
