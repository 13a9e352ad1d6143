// The files in a song's zip, or in a compressed MusicXML score. None is unpacked further than it is needed.
import { decodeStrictly } from '../text.ts';
import { blobSink, type FileEntry, zipReader } from '../zip.ts';
import { headOf, SONG_HEAD_BYTES, songKindOf } from './kinds.ts';
import { checkSongSize, counted, MAX_ZIP_ENTRIES, MAX_ZIPPED_AUDIO_BYTES } from './limits.ts';

export interface SongEntry {
  /** With "/" between folders. */
  path: string;
  /** The first bytes. */
  head(): Promise<Uint8Array>;
  /** Rejects if an entry of a zip is larger than a file of its kind may be. */
  content(): Promise<Blob>;
}

const SCORE_INDEX = 'META-INF/container.xml';

const damaged = (cause: unknown) => new Error('This zip is damaged. Download or pack it again.', { cause });

async function unpack(entry: FileEntry): Promise<Blob> {
  const sink = blobSink(entry.uncompressedSize);
  try {
    await entry.getData(sink.writable, { checkSignature: true });
  } catch (error) {
    throw damaged(error);
  }
  return sink.blob();
}

async function unpackHead(entry: FileEntry): Promise<Uint8Array> {
  if (entry.encrypted) throw new Error('This zip has a password. Unpack it, and open its files.');
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const write = (chunk: Uint8Array<ArrayBuffer>) => {
    chunks.push(chunk);
    size += chunk.length;
    if (size >= SONG_HEAD_BYTES) throw new Error('That is enough.');
  };
  await entry.getData(new WritableStream({ write })).catch((error) => {
    if (size < SONG_HEAD_BYTES) throw damaged(error);
  });
  return headOf(new Blob(chunks));
}

function songEntryOf(entry: FileEntry): SongEntry {
  return {
    // Many programs write UTF-8 names without saying so.
    path: (decodeStrictly('utf-8', entry.rawFilename) ?? entry.filename).replaceAll('\\', '/'),
    head: () => unpackHead(entry),
    async content() {
      const kind = songKindOf(await unpackHead(entry));
      if (kind) checkSongSize(kind === 'zip' ? 'musicxml' : kind, entry.uncompressedSize);
      if (entry.uncompressedSize <= MAX_ZIPPED_AUDIO_BYTES) return unpack(entry);
      throw new Error(
        `A recording in a zip may have up to ${MAX_ZIPPED_AUDIO_BYTES / 2 ** 20} MiB. Unpack the zip first.`,
      );
    },
  };
}

export async function zipEntries(zip: Blob): Promise<SongEntry[]> {
  const entries: SongEntry[] = [];
  let count = 0;
  try {
    for await (const entry of zipReader(zip).getEntriesGenerator()) {
      if (++count > MAX_ZIP_ENTRIES) break;
      if (!entry.directory) entries.push(songEntryOf(entry));
    }
  } catch (error) {
    throw damaged(error);
  }
  if (count > MAX_ZIP_ENTRIES) {
    throw new Error(`A song’s zip may hold up to ${counted(MAX_ZIP_ENTRIES)} files. Unpack it, and open one song.`);
  }
  // A compressed score may also hold each player's part. Its index names the whole.
  const index = await entries.find(({ path }) => path === SCORE_INDEX)?.head();
  const scorePath = /full-path\s*=\s*(["'])(.*?)\1/.exec(new TextDecoder().decode(index))?.[2];
  const score = entries.find(({ path }) => path === scorePath);
  return score ? [score] : entries;
}
