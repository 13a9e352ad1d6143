// Merges a backup into what is stored. All that is sound in it is read first, and then added in one transaction.
import { blobSource, parseSource } from '../../formats/audio/byte-source.ts';
import { parseWav } from '../../formats/audio/wav-header.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { BackupOptions } from './back-up.ts';
import { Archive, DamagedFile } from './backup-archive.ts';
import { readCollection, readTakeJson } from './backup-format.ts';
import type { StoredRecord, Transaction } from './database.ts';
import { mergeRecord } from './record-store.ts';
import { turnFilesToBytes, withSongFiles } from './song-files-backup.ts';
import type { Store } from './store.ts';
import type { Piece, TakeInfo } from './take.ts';
import { covers } from './take-store.ts';
import { describeProblem, EVERYTHING } from './writes.ts';

export interface Restored {
  /** How many of each kind, such as `takes`, were added. */
  counts: Record<string, number>;
  /** How many things were there already. */
  presentCount: number;
  /** A sentence for each thing that could not be read. Left out if there is none. */
  damage?: string[];
}

interface BackedUpTake {
  wav: string;
  info: TakeInfo;
  piece: Piece;
}

async function readRecordsIn(archive: Archive, paths: readonly string[]): Promise<StoredRecord[]> {
  const all: StoredRecord[][] = [];
  for (const path of paths) {
    const { records = [], damagedCount } = (await archive.attempt(() => archive.parse(path, readCollection))) ?? {};
    if (damagedCount) archive.damage.push(`${path}: ${damagedCount} of its items cannot be read.`);
    all.push(records);
  }
  return all.flat();
}

/** Without their sound. */
async function readTakesIn(archive: Archive, paths: readonly string[]): Promise<BackedUpTake[]> {
  const takes: BackedUpTake[] = [];
  for (const path of paths) {
    const wav = `${path}.wav`;
    const take = await archive.attempt(() => archive.parse(`${path}.json`, readTakeJson));
    if (take && takes.some(({ info }) => info.id === take.info.id)) archive.damage.push(`${path}.json is missing.`);
    else if (take) takes.push({ wav, ...take });
    else if (archive.sizeOf(wav) > 0) archive.damage.push(`For its sound, unpack the zip and open ${wav}.`);
  }
  return takes;
}

async function withSound({ wav, info, piece }: BackedUpTake, file: Blob): Promise<BackedUpTake> {
  const layout = await parseSource(parseWav(file.size), blobSource(file)).catch(() => undefined);
  if (layout?.sampleRate === info.sampleRate && layout.channelCount === 1) {
    const audio = file.slice(layout.dataStart, Math.min(file.size, layout.dataStart + layout.dataBytes));
    const durationSeconds = audio.size / 2 / info.sampleRate;
    const extraBytes = audio.size - 2 * info.durationSeconds * info.sampleRate;
    if (Math.abs(extraBytes) <= 4) return { wav, info, piece: { ...piece, audio } };
    // An earlier release could note a recording's length, and then write its sound and frames as they had grown.
    if (!info.isFinished && extraBytes > 0 && Math.abs(durationSeconds - piece.f0.length / FRAMES_PER_SECOND) < 1)
      return { wav, info: { ...info, durationSeconds }, piece: { ...piece, audio } };
  }
  throw new DamagedFile(`${wav} is not the sound of its take.`);
}

/** It is another take, so that a sound copy of the backup can still bring the whole one. */
const withoutSound = ({ wav, info, piece }: BackedUpTake): BackedUpTake => ({
  wav,
  info: { ...info, id: `${info.id}-contour`, name: `${info.name} (without its sound)`, sampleRate: 0 },
  piece,
});

async function addSounds(archive: Archive, takes: readonly BackedUpTake[], onProgress?: (share: number) => void) {
  const allBytes = takes.reduce((sum, { wav }) => sum + archive.sizeOf(wav), 0);
  const whole: BackedUpTake[] = [];
  let doneBytes = 0;
  for (const take of takes) {
    const size = archive.sizeOf(take.wav);
    const report = (done: number, all: number) => onProgress?.((doneBytes + (size * done) / all) / allBytes);
    const read = async () => withSound(take, await archive.unpack(take.wav, report));
    const what = `“${take.info.name}” has only its contour and labels: `;
    whole.push(take.info.sampleRate > 0 ? ((await archive.attempt(read, what)) ?? withoutSound(take)) : take);
    doneBytes += size;
  }
  return whole;
}

/** Rejects with a message for the user, and has then changed nothing. */
export async function restore(
  { settings, takeStore, writes, oldLanguages }: Store,
  file: Blob,
  { signal, onProgress }: BackupOptions = {},
): Promise<Restored> {
  const { archive, index } = await Archive.open(file, signal);
  const asStorageProblem = (error: unknown) => Promise.reject(new Error(describeProblem(error)));
  const present = await takeStore.readInfos().catch(asStorageProblem);
  const records = await withSongFiles(archive, await readRecordsIn(archive, index.collections));
  const listed = await readTakesIn(archive, index.takes);
  const absent = listed.filter(({ info }) => !present.some((other) => other.id === info.id && covers(other, info)));
  const takes = await addSounds(archive, absent, onProgress);
  const { damage } = archive;
  if (damage.length > 0 && listed.length + records.length + Object.keys(index.settings).length === 0)
    throw new Error(`It is damaged, or is not an etapitch backup. ${damage[0]}`);

  // A browser's estimate of its room is capped, so only the write can tell whether there is enough.
  const mergeAll = async (transaction: Transaction) => {
    const added: string[] = [];
    for (const { info, piece } of takes) if (await takeStore.mergeTake(transaction, info, piece)) added.push('takes');
    for (const record of records) if (await mergeRecord(transaction, record)) added.push(record.collection);
    return added;
  };
  signal?.throwIfAborted();
  const pieces = takes.map(({ piece }) => piece);
  const write = () => takeStore.writeWithSound(pieces, mergeAll);
  const writeAsBytes = (error: Error) =>
    error.name === 'UnknownError' ? turnFilesToBytes(records).then(write) : Promise.reject(error);
  const added = await writes.changeOrThrow(EVERYTHING, () => write().catch(writeAsBytes)).catch(asStorageProblem);
  const counts = Object.fromEntries(
    [...new Set(added)].map((kind) => [kind, added.filter((each) => each === kind).length]),
  );
  counts.settings = settings.adoptSettings(index.settings);
  await oldLanguages.moveOldLanguages();
  return { counts, presentCount: listed.length + records.length - added.length, ...(damage.length > 0 && { damage }) };
}
