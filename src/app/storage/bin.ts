// Recently deleted: whatever is deleted waits here, and can be put back.
import { computed, signal } from '@preact/signals';
import type { BinEntry, Connection, Transaction } from './database.ts';
import { newId } from './ids.ts';
import { mergeRecord } from './record-store.ts';
import { eraseUnusedFiles } from './song-files.ts';
import { piecesOf } from './take-store.ts';
import type { Undo } from './undo.ts';
import type { Writes } from './writes.ts';
import { EVERYTHING } from './writes.ts';

export const BIN_DAYS = 30;
const DAY_MS = 86_400_000;

/** With `putBack`, it is in this page's memory only, because it could not be stored. */
type Deleted = BinEntry & { putBack?: () => Promise<unknown> };

async function erase(transaction: Transaction, entries: readonly BinEntry[]): Promise<void> {
  const bin = transaction.objectStore('bin');
  for (const { id } of entries) await bin.delete(id);
  const waiting = await bin.getAll();
  for (const { take } of entries) {
    if (!take || waiting.some((entry) => entry.take?.id === take.id)) continue;
    // A tab that was still recording the take has stored it again.
    if (await transaction.objectStore('takes').getKey(take.id)) continue;
    await transaction.objectStore('pieces').delete(piecesOf(take.id));
  }
  await eraseUnusedFiles(transaction);
}

/** The sound of takes and songs whose bin entry was in memory only, and went with its page. */
async function eraseStrays(transaction: Transaction): Promise<void> {
  const pieces = transaction.objectStore('pieces');
  const binned = (await transaction.objectStore('bin').getAll()).map(({ take }) => take?.id);
  const owned = new Set([...(await transaction.objectStore('takes').getAllKeys()), ...binned]);
  for (let cursor = await pieces.openKeyCursor(); cursor;) {
    const [id] = cursor.key;
    if (!owned.has(id)) await pieces.delete(piecesOf(id));
    cursor = await pieces.openKeyCursor(IDBKeyRange.lowerBound([id, []]));
  }
  await eraseUnusedFiles(transaction);
}

interface Deletion {
  /** A noun, such as a name in quotes or "12 results". */
  label: string;
  /** Takes the things out of their store, and returns them. */
  takeOut(transaction: Transaction): Promise<Pick<BinEntry, 'take' | 'records'>>;
  /** For things that are not wholly stored: keeps them again, from memory. */
  putBack?: () => Promise<unknown>;
}

export function createBin(database: Connection, writes: Writes, undo: Undo) {
  const stored = signal<Deleted[] | undefined>(undefined);
  const inMemory = signal<Deleted[]>([]);

  /** Newest first. Call `refreshBin` before showing it. */
  const deleted = computed(() =>
    [...inMemory.value, ...(stored.value ?? [])].sort((a, b) => b.deletedAt - a.deletedAt),
  );

  /** Also erases what has waited its time. */
  async function refreshBin(): Promise<void> {
    if (!stored.peek() && inMemory.peek().length === 0) await database.write(eraseStrays).catch(() => {});
    const entries = await database.withDatabase((opened) => opened.getAll('bin')).catch((): BinEntry[] => []);
    const expired = entries.filter(({ deletedAt }) => Date.now() - deletedAt > BIN_DAYS * DAY_MS);
    stored.value = entries.filter((entry) => !expired.includes(entry));
    if (expired.length > 0) await database.write((transaction) => erase(transaction, expired)).catch(() => {});
  }

  /** Deletes something, and offers to undo that. */
  async function discard({ label, takeOut, putBack: fromMemory }: Deletion): Promise<void> {
    const entry: Deleted = { id: newId(), label, deletedAt: Date.now(), putBack: fromMemory };
    const binning = (transaction: Transaction) =>
      takeOut(transaction).then((things) => transaction.objectStore('bin').put({ ...entry, ...things }));
    // A full disk refuses even the bin's small entry, but not a mere deletion.
    const removing = async () => {
      const things = await database.write(takeOut);
      inMemory.value = [...inMemory.value.filter(({ id }) => id !== entry.id), { ...entry, ...things }];
    };
    if (fromMemory) inMemory.value = [...inMemory.value, entry];
    const deleting = writes.change(EVERYTHING, fromMemory ? removing : () => database.write(binning).catch(removing));
    const offer = { text: `Deleted ${label}.`, undo: () => deleting.then(() => putBack(entry.id)) };
    undo.offer.value = offer;
    if (!(await deleting) && !fromMemory && undo.offer.peek() === offer) undo.offer.value = undefined;
  }

  async function putBack(id: string): Promise<void> {
    const held = inMemory.value.find((entry) => entry.id === id);
    const restore = async (transaction: Transaction) => {
      const { take, records = [] } = held ?? (await transaction.objectStore('bin').get(id)) ?? {};
      const takes = transaction.objectStore('takes');
      const hasPieces = take && (await transaction.objectStore('pieces').getKey(piecesOf(take.id)));
      if (hasPieces && !(await takes.getKey(take.id))) await takes.put(take);
      for (const record of records) await mergeRecord(transaction, record);
      await transaction.objectStore('bin').delete(id);
    };
    if (!held?.putBack && !(await writes.change(EVERYTHING, () => database.write(restore)))) return;
    inMemory.value = inMemory.value.filter((entry) => entry !== held);
    await held?.putBack?.();
  }

  /** Erases for good what the bin shows now. */
  async function emptyBin(): Promise<void> {
    const entries = deleted.value;
    inMemory.value = [];
    undo.offer.value = undefined;
    await writes
      .changeOrThrow(EVERYTHING, () => database.write((transaction) => erase(transaction, entries)))
      .catch(() => {});
    await writes.saveAgain();
  }

  writes.addKeeper({
    topic: 'bin',
    refresh: async () => stored.peek() && refreshBin(),
    unsaved: () => [],
    saveAgain: async () => {},
  });

  return { deleted, refreshBin, discard, putBack, emptyBin };
}

export type Bin = ReturnType<typeof createBin>;
