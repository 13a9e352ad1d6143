// Merges a backup into what is stored. All of it is read and checked first, and then added in one transaction.
import { blobSource, parseSource } from '../../formats/audio/byte-source.ts';
import { parseWav } from '../../formats/audio/wav-header.ts';
import { adoptSettings } from '../ui/remembered.ts';
import type { BackupOptions } from './back-up.ts';
import { INDEX_FILE, readCollection, readIndex, readTakeJson } from './backup-format.ts';
import type { StoredRecord, Transaction } from './database.ts';
import { moveOldLanguages } from './old-languages.ts';
import { mergeRecord } from './record-store.ts';
import { formatBytes, measureSpace } from './space.ts';
import type { Piece, TakeInfo } from './take.ts';
import { covers, mergeTake, readInfos, writeWithSound } from './take-store.ts';
import { changeOrThrow, describeProblem, EVERYTHING } from './writes.ts';
import { BlobReader, blobSink, type FileEntry, ZipReader } from './zip.ts';

const MAX_FILES = 20_000;
/** The contour of a two-hour take comes to about 45 MB. */
const MAX_JSON_BYTES = 100e6;
/** Two hours at 96 kHz come to 1.38 GB. */
const MAX_WAV_BYTES = 1.4e9;
/** Where the browser does not tell how much room there is. */
const ASSUMED_QUOTA_BYTES = 10e9;

export interface Restored {
  /** How many of each kind, such as `takes`, were added. */
  counts: Record<string, number>;
  /** How many things were there already. */
  presentCount: number;
}

const damagedError = (detail: string) => new Error(`The backup is damaged: ${detail} Try another copy of it.`);

async function listFiles(file: Blob): Promise<FileEntry[]> {
  const files: FileEntry[] = [];
  try {
    for await (const entry of new ZipReader(new BlobReader(file)).getEntriesGenerator()) {
      if (!entry.directory && files.push(entry) > MAX_FILES) break;
    }
  } catch {
    throw new Error('This is not a zip file, or not all of one. Choose a file that “Back up everything” wrote.');
  }
  if (files.length > MAX_FILES) throw new Error(`It is too large: a backup may hold ${MAX_FILES} files at most.`);
  return files;
}

/** The files of a backup, which may lie in a folder if it was unpacked and zipped again. */
async function openArchive(file: Blob, signal?: AbortSignal) {
  const files = await listFiles(file);
  const index = files.find(({ filename }) => filename.split('/').at(-1) === INDEX_FILE);
  if (!index) throw new Error('This zip is not an etapitch backup. Choose a file that “Back up everything” wrote.');
  const folder = index.filename.slice(0, -INDEX_FILE.length);
  // A Mac takes accented letters apart in file names.
  const named = new Map(files.map((entry) => [entry.filename.normalize(), entry]));
  const find = (path: string) => {
    const entry = named.get((folder + path).normalize());
    if (!entry) throw damagedError(`${path} is missing.`);
    const limit = path.endsWith('.wav') ? MAX_WAV_BYTES : MAX_JSON_BYTES;
    if (entry.uncompressedSize <= limit) return entry;
    throw new Error(
      `It is too large: ${path} unpacks to ${formatBytes(entry.uncompressedSize)}, and the limit is ${formatBytes(limit)}.`,
    );
  };
  const unpack = async (path: string, onprogress?: (done: number, total: number) => void) => {
    const entry = find(path);
    const sink = blobSink(entry.uncompressedSize);
    await entry.getData(sink.writable, { checkCrc32: true, signal, onprogress }).catch(() => {
      signal?.throwIfAborted();
      throw entry.encrypted
        ? new Error('It has a password. Zip it again without one.')
        : damagedError(`${path} cannot be unpacked.`);
    });
    return sink.blob();
  };
  const parse = async <Result>(path: string, read: (text: string) => Result) => {
    const text = await (await unpack(path)).text();
    try {
      return read(text);
    } catch (error) {
      throw new Error(`${path}: ${(error as Error).message.trim()}`);
    }
  };
  return { sizeOf: (path: string) => find(path).uncompressedSize, unpack, parse };
}

async function samplesIn(wav: Blob, path: string, { sampleRate, durationSeconds }: TakeInfo): Promise<Blob> {
  const layout = await parseSource(parseWav(wav.size), blobSource(wav)).catch(() => undefined);
  const bytes = 2 * durationSeconds * sampleRate;
  const samples = layout && wav.slice(layout.dataStart, Math.min(wav.size, layout.dataStart + layout.dataBytes));
  if (!samples || layout.sampleRate !== sampleRate || layout.channelCount !== 1 || Math.abs(samples.size - bytes) > 4) {
    throw damagedError(`${path} is not the sound of its take.`);
  }
  return samples;
}

/** Rejects with a message for the user, and has then changed nothing. */
export async function restore(file: Blob, { signal, onProgress }: BackupOptions = {}): Promise<Restored> {
  const archive = await openArchive(file, signal);
  const index = await archive.parse(INDEX_FILE, readIndex);
  const asStorageProblem = (error: unknown) => Promise.reject(new Error(describeProblem(error)));
  const present = await readInfos().catch(asStorageProblem);
  const { usedBytes = 0, quotaBytes = ASSUMED_QUOTA_BYTES } = await measureSpace();
  const checkRoom = (bytes: number, roomBytes: number) => {
    if (bytes <= roomBytes) return;
    const room = formatBytes(Math.max(0, roomBytes));
    throw new Error(`It is too large: it needs ${formatBytes(bytes)} or more, and this browser has room for ${room}.`);
  };
  const total = (paths: string[]) => paths.reduce((sum, path) => sum + archive.sizeOf(path), 0);
  checkRoom(total([...index.collections, ...index.takes.map((path) => `${path}.json`)]), quotaBytes);

  const records: StoredRecord[][] = [];
  for (const path of index.collections) records.push(await archive.parse(path, readCollection));
  const takes: { wav: string; info: TakeInfo; piece: Piece }[] = [];
  for (const path of index.takes) {
    const { info, piece } = await archive.parse(`${path}.json`, readTakeJson);
    const isPresent = present.some((other) => other.id === info.id && covers(other, info));
    if (!isPresent) takes.push({ wav: `${path}.wav`, info, piece });
  }
  const withSound = takes.filter(({ info }) => info.sampleRate > 0);
  const soundBytes = total(withSound.map(({ wav }) => wav));
  checkRoom(soundBytes, quotaBytes - usedBytes);
  let doneBytes = 0;
  for (const { wav, info, piece } of withSound) {
    const size = archive.sizeOf(wav);
    const blob = await archive.unpack(wav, (done, all) => onProgress?.((doneBytes + (size * done) / all) / soundBytes));
    piece.audio = await samplesIn(blob, wav, info);
    doneBytes += size;
  }

  const mergeAll = async (transaction: Transaction) => {
    const added: string[] = [];
    for (const { info, piece } of takes) if (await mergeTake(transaction, info, piece)) added.push('takes');
    for (const record of records.flat()) if (await mergeRecord(transaction, record)) added.push(record.collection);
    return added;
  };
  signal?.throwIfAborted();
  const pieces = takes.map(({ piece }) => piece);
  const added = await changeOrThrow(EVERYTHING, () => writeWithSound(pieces, mergeAll)).catch(asStorageProblem);
  const counts = Object.fromEntries(
    [...new Set(added)].map((kind) => [kind, added.filter((each) => each === kind).length]),
  );
  counts.settings = adoptSettings(index.settings);
  await moveOldLanguages();
  return { counts, presentCount: index.takes.length + records.flat().length - added.length };
}
