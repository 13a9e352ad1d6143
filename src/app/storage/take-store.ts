// How takes lie in the database.
import { type Transaction, withDatabase, write } from './database.ts';
import type { Piece, TakeInfo } from './take.ts';

export const piecesOf = (id: string) => IDBKeyRange.bound([id, 0], [id, Number.POSITIVE_INFINITY]);

export const readInfos = (): Promise<TakeInfo[]> => withDatabase((database) => database.getAll('takes'));

export async function readPieces(id: string): Promise<Piece[]> {
  const pieces = await withDatabase((database) => database.getAll('pieces', piecesOf(id)));
  return pieces.map((piece) => ({
    ...piece,
    audio: piece.audio instanceof Blob ? piece.audio : new Blob([piece.audio]),
  }));
}

/** WebKit's private windows store anything but a Blob. */
let refusesBlobs = false;
const soundBytes = new WeakMap<Piece, ArrayBuffer>();

export const putPiece = (transaction: Transaction, piece: Piece, key: [string, number]) =>
  transaction.objectStore('pieces').put({ ...piece, audio: soundBytes.get(piece) ?? piece.audio }, key);

/** As `write`, for work that puts some of `pieces`. */
export async function writeWithSound<Result>(
  pieces: readonly Piece[],
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  if (!refusesBlobs) {
    try {
      return await write(work);
    } catch (error) {
      if ((error as Error).name !== 'UnknownError') throw error;
    }
  }
  for (const piece of pieces) if (!soundBytes.has(piece)) soundBytes.set(piece, await piece.audio.arrayBuffer());
  const result = await write(work);
  refusesBlobs = true;
  return result;
}

/** Writes the pieces that are not stored yet. A name that is already stored is kept: another tab may have changed it. */
export const writeTake = (info: TakeInfo, pieces: readonly Piece[]): Promise<void> =>
  writeWithSound(pieces, async (transaction) => {
    const takes = transaction.objectStore('takes');
    const last = await transaction.objectStore('pieces').openKeyCursor(piecesOf(info.id), 'prev');
    for (let index = last ? last.key[1] + 1 : 0; index < pieces.length; index++) {
      await putPiece(transaction, pieces[index], [info.id, index]);
    }
    await takes.put({ ...info, name: (await takes.get(info.id))?.name ?? info.name });
  });

export const writeName = (id: string, name: string): Promise<void> =>
  write(async (transaction) => {
    const takes = transaction.objectStore('takes');
    const info = await takes.get(id);
    if (info) await takes.put({ ...info, name });
  });

/** Adds a take unless it is there already, perhaps under another name. Says whether it did. */
export async function mergeTake(transaction: Transaction, info: TakeInfo, piece: Piece): Promise<boolean> {
  const takes = transaction.objectStore('takes');
  // A take changes only by growing, so a shorter one of the same id is an earlier state. Both are kept.
  for (const id of [info.id, `${info.id}-${Math.round(1000 * info.durationSeconds)}`]) {
    const present = await takes.get(id);
    if (present && present.durationSeconds >= info.durationSeconds) return false;
    if (present) continue;
    const bin = transaction.objectStore('bin');
    const deleted = (await bin.getAll()).find(({ take }) => take?.id === id);
    if (deleted?.take && deleted.take.durationSeconds > info.durationSeconds) continue;
    if (deleted) await bin.delete(deleted.id);
    await transaction.objectStore('pieces').delete(piecesOf(id));
    await putPiece(transaction, piece, [id, 0]);
    await takes.put({ ...info, id });
    return true;
  }
  return false;
}
