// How takes lie in the database.
import type { Connection, Transaction } from './database.ts';
import { restoredName } from './names.ts';
import { type Piece, TAKE_VERSION, type TakeInfo } from './take.ts';
import type { TakeEdits } from './take-edits.ts';

/** The topic of every write to a take. */
export const TAKES = 'takes';

/** Edits have a record of their own, so that a change never rewrites the sound. */
const EDITS_PLACE = -1;

export const piecesOf = (id: string) => IDBKeyRange.bound([id, EDITS_PLACE], [id, Number.POSITIVE_INFINITY]);

function putEdits(transaction: Transaction, id: string, edits: TakeEdits) {
  const none = new Float64Array(0);
  const piece = { audio: new ArrayBuffer(0), f0: none, confidence: none, levelsDb: none, edits };
  return transaction.objectStore('pieces').put(piece, [id, EDITS_PLACE]);
}

export interface StoredEdits {
  editedAt: number | undefined;
  edits: TakeEdits | undefined;
}

/** Whether a take holds all that another state of it does. Its sound changes only by growing. */
export const covers = (present: TakeInfo, other: TakeInfo): boolean =>
  present.durationSeconds >= other.durationSeconds && [undefined, present.editedAt].includes(other.editedAt);

export function createTakeStore(database: Connection) {
  const readInfos = (): Promise<TakeInfo[]> => database.withDatabase((opened) => opened.getAll('takes'));

  /** Both at one moment, since another tab may be recording or editing the take. */
  async function readTake(id: string): Promise<{ info: TakeInfo | undefined; pieces: Piece[] }> {
    const [info, stored] = await database.withDatabase((opened) => {
      const transaction = opened.transaction(['takes', 'pieces']);
      return Promise.all([
        transaction.objectStore('takes').get(id),
        transaction.objectStore('pieces').getAll(piecesOf(id)),
      ]);
    });
    const edits = stored[0]?.edits;
    const pieces = stored.slice(edits ? 1 : 0).map((piece, place) => ({
      ...piece,
      audio: piece.audio instanceof Blob ? piece.audio : new Blob([piece.audio]),
      ...(edits && place === 0 && { edits }),
    }));
    return { info, pieces };
  }

  /** WebKit's private windows store anything but a Blob. */
  let refusesBlobs = false;
  const soundBytes = new WeakMap<Piece, ArrayBuffer>();

  function putPiece(transaction: Transaction, piece: Piece, key: [string, number]) {
    const { edits: _, ...columns } = piece;
    return transaction.objectStore('pieces').put({ ...columns, audio: soundBytes.get(piece) ?? piece.audio }, key);
  }

  /** As `write`, for work that puts some of `pieces`. */
  async function writeWithSound<Result>(
    pieces: readonly Piece[],
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<Result> {
    if (!refusesBlobs) {
      try {
        return await database.write(work);
      } catch (error) {
        if ((error as Error).name !== 'UnknownError') throw error;
      }
    }
    for (const piece of pieces) if (!soundBytes.has(piece)) soundBytes.set(piece, await piece.audio.arrayBuffer());
    const result = await database.write(work);
    refusesBlobs = true;
    return result;
  }

  /** Writes the pieces that are not stored yet, and a new take's edits. What has been named, added or edited is kept. */
  const writeTake = (info: TakeInfo, pieces: readonly Piece[]): Promise<void> =>
    writeWithSound(pieces, async (transaction) => {
      const takes = transaction.objectStore('takes');
      const last = await transaction.objectStore('pieces').openKeyCursor(piecesOf(info.id), 'prev');
      for (let index = last ? last.key[1] + 1 : 0; index < pieces.length; index++) {
        await putPiece(transaction, pieces[index], [info.id, index]);
      }
      const present = await takes.get(info.id);
      const edits = pieces[0]?.edits;
      if (edits && !last) await putEdits(transaction, info.id, edits);
      const { editedAt } = present ?? info;
      await takes.put({
        ...(present && present.durationSeconds > info.durationSeconds ? present : info),
        name: present?.name ?? info.name,
        ...(editedAt && { version: TAKE_VERSION, editedAt }),
      });
    });

  /** Undefined if the take is not stored, or was last edited at `knownEditedAt`. */
  const readNewerEdits = (id: string, knownEditedAt: number | undefined): Promise<StoredEdits | undefined> =>
    database.withDatabase(async (opened) => {
      const transaction = opened.transaction(['takes', 'pieces']);
      const info = await transaction.objectStore('takes').get(id);
      if (!info || info.editedAt === knownEditedAt) return undefined;
      return {
        editedAt: info.editedAt,
        edits: (await transaction.objectStore('pieces').get([id, EDITS_PLACE]))?.edits,
      };
    });

  /** Gives `edit` the stored edits, which are not read again if they are the `known` ones. A take in the bin has them too. */
  const writeEdits = (
    id: string,
    known: StoredEdits,
    edit: (edits: TakeEdits | undefined) => TakeEdits,
  ): Promise<StoredEdits | undefined> =>
    database.write(async (transaction) => {
      const [takes, bin] = [transaction.objectStore('takes'), transaction.objectStore('bin')];
      const listed = await takes.get(id);
      const deleted = listed ? undefined : (await bin.getAll()).find(({ take }) => take?.id === id);
      const info = listed ?? deleted?.take;
      if (!info) return undefined;
      const stored =
        info.editedAt === known.editedAt ? known : await transaction.objectStore('pieces').get([id, EDITS_PLACE]);
      const edits = edit(stored?.edits);
      const take = { ...info, version: TAKE_VERSION, editedAt: Math.max(Date.now(), (info.editedAt ?? 0) + 1) };
      await putEdits(transaction, id, edits);
      await (deleted ? bin.put({ ...deleted, take }) : takes.put(take));
      return { editedAt: take.editedAt, edits };
    });

  const writeName = (id: string, name: string): Promise<void> =>
    database.write(async (transaction) => {
      const takes = transaction.objectStore('takes');
      const info = await takes.get(id);
      if (info) await takes.put({ ...info, name });
    });

  /** Adds a take unless it is there already, perhaps under another name. Says whether it did. */
  async function mergeTake(transaction: Transaction, info: TakeInfo, piece: Piece): Promise<boolean> {
    const takes = transaction.objectStore('takes');
    // Of two states that differ, both are kept, and the one that comes now is marked.
    const copyId = [info.id, Math.round(1000 * info.durationSeconds), info.editedAt ?? []].flat().join('-');
    for (const id of [info.id, copyId]) {
      const present = await takes.get(id);
      if (present && covers(present, info)) return false;
      if (present) continue;
      const bin = transaction.objectStore('bin');
      const deleted = (await bin.getAll()).find(({ take }) => take?.id === id);
      if (deleted?.take && !covers(info, deleted.take)) continue;
      if (deleted) await bin.delete(deleted.id);
      await transaction.objectStore('pieces').delete(piecesOf(id));
      await putPiece(transaction, piece, [id, 0]);
      if (piece.edits) await putEdits(transaction, id, piece.edits);
      const names = id === info.id ? undefined : (await takes.getAll()).map(({ name }) => name);
      await takes.put({ ...info, id, name: names ? restoredName(info.name, names) : info.name });
      return true;
    }
    return false;
  }

  return { readInfos, readTake, writeWithSound, writeTake, readNewerEdits, writeEdits, writeName, mergeTake };
}

export type TakeStore = ReturnType<typeof createTakeStore>;
