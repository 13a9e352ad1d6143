// Recently deleted: whatever is deleted waits here, and can be put back.
import { computed, signal } from '@preact/signals';
import { type BinEntry, type Transaction, withDatabase, write } from './database.ts';
import { newId } from './ids.ts';
import { mergeRecord } from './record-store.ts';
import { piecesOf } from './take-store.ts';
import { undoOffer } from './undo.ts';
import { addKeeper, change, changeOrThrow, EVERYTHING, saveAgain } from './writes.ts';

export const BIN_DAYS = 30;
const DAY_MS = 86_400_000;

/** With `putBack`, it is in this page's memory only, because it could not be stored. */
type Deleted = BinEntry & { putBack?: () => Promise<unknown> };

const stored = signal<Deleted[] | undefined>(undefined);
const inMemory = signal<Deleted[]>([]);

/** Newest first. Call `refreshBin` before showing it. */
export const deleted = computed(() =>
  [...inMemory.value, ...(stored.value ?? [])].sort((a, b) => b.deletedAt - a.deletedAt),
);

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
}

/** The sound of takes whose bin entry was in memory only, and went with its page. */
async function eraseStrays(transaction: Transaction): Promise<void> {
  const pieces = transaction.objectStore('pieces');
  const binned = (await transaction.objectStore('bin').getAll()).map(({ take }) => take?.id);
  const owned = new Set([...(await transaction.objectStore('takes').getAllKeys()), ...binned]);
  for (let cursor = await pieces.openKeyCursor(); cursor; ) {
    const [id] = cursor.key;
    if (!owned.has(id)) await pieces.delete(piecesOf(id));
    cursor = await pieces.openKeyCursor(IDBKeyRange.lowerBound([id, []]));
  }
}

/** Also erases what has waited its time. */
export async function refreshBin(): Promise<void> {
  if (!stored.peek() && inMemory.peek().length === 0) await write(eraseStrays).catch(() => {});
  const entries = await withDatabase((database) => database.getAll('bin')).catch((): BinEntry[] => []);
  const expired = entries.filter(({ deletedAt }) => Date.now() - deletedAt > BIN_DAYS * DAY_MS);
  stored.value = entries.filter((entry) => !expired.includes(entry));
  if (expired.length > 0) await write((transaction) => erase(transaction, expired)).catch(() => {});
}

interface Deletion {
  /** A noun, such as a name in quotes or "12 results". */
  label: string;
  /** Takes the things out of their store, and returns them. */
  takeOut(transaction: Transaction): Promise<Pick<BinEntry, 'take' | 'records'>>;
  /** For things that are not wholly stored: keeps them again, from memory. */
  putBack?: () => Promise<unknown>;
}

/** Deletes something, and offers to undo that. */
export async function discard({ label, takeOut, putBack: fromMemory }: Deletion): Promise<void> {
  const entry: Deleted = { id: newId(), label, deletedAt: Date.now(), putBack: fromMemory };
  const binning = (transaction: Transaction) =>
    takeOut(transaction).then((things) => transaction.objectStore('bin').put({ ...entry, ...things }));
  // A full disk refuses even the bin's small entry, but not a mere deletion.
  const removing = async () => {
    const things = await write(takeOut);
    inMemory.value = [...inMemory.value.filter(({ id }) => id !== entry.id), { ...entry, ...things }];
  };
  if (fromMemory) inMemory.value = [...inMemory.value, entry];
  const deleting = change(EVERYTHING, fromMemory ? removing : () => write(binning).catch(removing));
  const offer = { text: `Deleted ${label}.`, undo: () => deleting.then(() => putBack(entry.id)) };
  undoOffer.value = offer;
  if (!(await deleting) && !fromMemory && undoOffer.peek() === offer) undoOffer.value = undefined;
}

export async function putBack(id: string): Promise<void> {
  const held = inMemory.value.find((entry) => entry.id === id);
  const restore = async (transaction: Transaction) => {
    const { take, records = [] } = held ?? (await transaction.objectStore('bin').get(id)) ?? {};
    const takes = transaction.objectStore('takes');
    const hasPieces = take && (await transaction.objectStore('pieces').getKey(piecesOf(take.id)));
    if (hasPieces && !(await takes.getKey(take.id))) await takes.put(take);
    for (const record of records) await mergeRecord(transaction, record);
    await transaction.objectStore('bin').delete(id);
  };
  if (!held?.putBack && !(await change(EVERYTHING, () => write(restore)))) return;
  inMemory.value = inMemory.value.filter((entry) => entry !== held);
  await held?.putBack?.();
}

/** Erases for good what the bin shows now. */
export async function emptyBin(): Promise<void> {
  const entries = deleted.value;
  inMemory.value = [];
  undoOffer.value = undefined;
  await changeOrThrow(EVERYTHING, () => write((transaction) => erase(transaction, entries))).catch(() => {});
  await saveAgain();
}

addKeeper({
  topic: 'bin',
  refresh: async () => stored.peek() && refreshBin(),
  unsaved: () => [],
  saveAgain: async () => {},
});
