// Takes in IndexedDB. Every function rejects if storage is forbidden, full, or was laid out by a later release.
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Piece, TakeInfo } from './take.ts';

const NAME = 'etapitch-takes';
const LAYOUT_VERSION = 1;

interface Schema extends DBSchema {
  takes: { key: string; value: TakeInfo };
  /** The key is the take's id and the piece's place in it. */
  pieces: { key: [string, number]; value: Piece };
}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function open(): Promise<IDBPDatabase<Schema>> {
  const database = await openDB<Schema>(NAME, LAYOUT_VERSION, {
    upgrade(created) {
      created.createObjectStore('takes', { keyPath: 'id' });
      created.createObjectStore('pieces');
    },
    // A later release in another tab is waiting to upgrade.
    blocking() {
      database.close();
      connection = undefined;
    },
    terminated: () => (connection = undefined),
  });
  return database;
}

function connect(): Promise<IDBPDatabase<Schema>> {
  connection ??= open().catch((error) => {
    connection = undefined;
    throw error;
  });
  return connection;
}

const piecesOf = (id: string) => IDBKeyRange.bound([id, 0], [id, Number.POSITIVE_INFINITY]);

const beginWriting = async () => (await connect()).transaction(['takes', 'pieces'], 'readwrite');

/** Does all of `work` or none of it. */
async function write(work: (transaction: Awaited<ReturnType<typeof beginWriting>>) => Promise<unknown>) {
  const transaction = await beginWriting();
  const working = work(transaction).catch((error) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  const [worked, committed] = await Promise.allSettled([working, transaction.done]);
  if (transaction.error) throw transaction.error;
  for (const result of [worked, committed]) if (result.status === 'rejected') throw result.reason;
}

export const readInfos = async (): Promise<TakeInfo[]> => (await connect()).getAll('takes');

export const readPieces = async (id: string): Promise<Piece[]> => (await connect()).getAll('pieces', piecesOf(id));

/** Writes the pieces that are not stored yet. A name that is already stored is kept: another tab may have changed it. */
export const writeTake = (info: TakeInfo, pieces: readonly Piece[]): Promise<void> =>
  write(async (transaction) => {
    const [takes, store] = [transaction.objectStore('takes'), transaction.objectStore('pieces')];
    const last = await store.openKeyCursor(piecesOf(info.id), 'prev');
    for (let index = last ? last.key[1] + 1 : 0; index < pieces.length; index++) {
      await store.put(pieces[index], [info.id, index]);
    }
    await takes.put({ ...info, name: (await takes.get(info.id))?.name ?? info.name });
  });

export const writeName = (id: string, name: string): Promise<void> =>
  write(async (transaction) => {
    const takes = transaction.objectStore('takes');
    const info = await takes.get(id);
    if (info) await takes.put({ ...info, name });
  });

export const eraseTake = (id: string): Promise<void> =>
  write(async (transaction) => {
    await transaction.objectStore('takes').delete(id);
    await transaction.objectStore('pieces').delete(piecesOf(id));
  });
