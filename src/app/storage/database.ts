// The one IndexedDB database. Every function rejects if storage is forbidden, full, or was laid out by a later release.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import type { Piece, TakeInfo } from './take.ts';

/** The first release, which kept only takes, chose the name. */
const NAME = 'etapitch-takes';
/** Raising it shuts out every tab of an earlier release. A new kind of thing needs only a new `Collection`. */
const LAYOUT_VERSION = 2;
const STORES = ['takes', 'pieces', 'records', 'bin', 'marks'] as const;
const UPGRADE_PATIENCE_MS = 3000;

/** One item of a collection. */
export interface StoredRecord {
  collection: string;
  id: string;
  /** Of the item's format. */
  version: number;
  /** Milliseconds since 1970. */
  createdAt: number;
  /** New with each write, so that a tab can tell that another has written. */
  revision: string;
  item: { id: string };
}

/** Something deleted that can be put back. A take's pieces stay where they are until the bin is emptied. */
export interface BinEntry {
  id: string;
  label: string;
  deletedAt: number;
  take?: TakeInfo;
  records?: StoredRecord[];
}

interface Schema extends DBSchema {
  takes: { key: string; value: TakeInfo };
  /** The key is the take's id and the piece's place in it. Place −1 is a piece without frames, for the take's edits. */
  pieces: { key: [string, number]; value: Omit<Piece, 'audio'> & { audio: Blob | ArrayBuffer } };
  records: { key: [string, string]; value: StoredRecord };
  bin: { key: string; value: BinEntry };
  /** What has been merged from the first release's storage, and must not come back once deleted. */
  marks: { key: string; value: true };
}

export type Database = IDBPDatabase<Schema>;
export type Transaction = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

export function createConnection() {
  let connection: { opened: Promise<Database>; blocked: Promise<never> } | undefined;

  function open(onBlocked: () => void): Promise<Database> {
    const forget = () => (connection = undefined);
    const opening = async () => {
      const database = await openDB<Schema>(NAME, LAYOUT_VERSION, {
        upgrade(layout, fromVersion) {
          if (fromVersion < 1) {
            layout.createObjectStore('takes', { keyPath: 'id' });
            layout.createObjectStore('pieces');
          }
          layout.createObjectStore('records', { keyPath: ['collection', 'id'] });
          layout.createObjectStore('bin', { keyPath: 'id' });
          layout.createObjectStore('marks');
        },
        blocked: onBlocked,
        // A later release in another tab is waiting to upgrade.
        blocking() {
          database.close();
          forget();
        },
        terminated: forget,
      });
      return database;
    };
    return opening().catch((error) => {
      forget();
      throw error;
    });
  }

  function connect(): Promise<Database> {
    if (!connection) {
      let giveUp = () => {};
      // A frozen tab of an earlier release holds up the upgrade for as long as it is open.
      const blocked = new Promise<never>((_, reject) => (giveUp = () => reject(new DOMException('', 'BlockedError'))));
      connection = { opened: open(() => setTimeout(giveUp, UPGRADE_PATIENCE_MS)), blocked };
    }
    return Promise.race([connection.opened, connection.blocked]);
  }

  /** Safari drops the connection of a page that was in the background, and says so only when it is next used. */
  async function withDatabase<Result>(use: (database: Database) => Promise<Result>): Promise<Result> {
    const database = await connect();
    try {
      return await use(database);
    } catch (error) {
      if (!['UnknownError', 'InvalidStateError'].includes((error as Error)?.name)) throw error;
      database.close();
      connection = undefined;
      return use(await connect());
    }
  }

  /** Does all of `work` or none of it. It may wait for nothing but the transaction. */
  const write = <Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> =>
    withDatabase(async (database) => {
      const transaction = database.transaction(STORES, 'readwrite');
      const working = work(transaction).catch((error) => {
        if (!transaction.error) transaction.abort();
        throw error;
      });
      const [worked, committed] = await Promise.allSettled([working, transaction.done]);
      if (transaction.error) throw transaction.error;
      if (worked.status === 'rejected') throw worked.reason;
      if (committed.status === 'rejected') throw committed.reason;
      return worked.value;
    });

  return { withDatabase, write };
}

export type Connection = ReturnType<typeof createConnection>;
