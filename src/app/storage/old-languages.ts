// The first release kept all languages under one key of localStorage, and a tab that still runs it writes there yet.
import { signal } from '@preact/signals';
import type { Connection, Transaction } from './database.ts';
import { fingerprint } from './ids.ts';
import { withId } from './record-store.ts';
import type { Writes } from './writes.ts';

export const LANGUAGES = 'languages';
const KEY = 'etapitch.tone-sets';
/** Begins the revision of a record that has not been changed since it was moved. */
const MOVED = 'moved-';

function readKey(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

function entriesIn(text: string | null): unknown[] {
  try {
    const { version, value } = JSON.parse(text ?? '');
    return version === 1 && Array.isArray(value) ? value : [];
  } catch {
    return [];
  }
}

const hasId = (entry: unknown): entry is { id: string } => typeof (entry as { id?: unknown })?.id === 'string';

async function merge(transaction: Transaction, item: { id: string }, createdAt: number): Promise<void> {
  const [marks, records] = [transaction.objectStore('marks'), transaction.objectStore('records')];
  // The old tab writes its whole list each time, with languages that have since been changed or deleted here.
  const revision = MOVED + fingerprint(item);
  if (await marks.get(revision)) return;
  await marks.put(true, revision);
  const record = { collection: LANGUAGES, id: item.id, version: 1, createdAt, revision, item };
  // A language that was changed in both tabs is kept in both forms.
  for (let { id } = item; ; id += '-old') {
    const present = await records.get([LANGUAGES, id]);
    if (present && !present.revision.startsWith(MOVED)) continue;
    await records.put(withId({ ...record, createdAt: present?.createdAt ?? createdAt }, id));
    return;
  }
}

export function createOldLanguages(database: Connection, writes: Writes) {
  /** What could not be moved, as when the database is unavailable. It is still where it was, and can be shown. */
  const unmovedLanguages = signal<readonly unknown[]>([]);

  async function move(text: string | null): Promise<void> {
    const entries = entriesIn(text);
    const items = entries.filter(hasId);
    if (items.length === 0) return;
    const mergeAll = async (transaction: Transaction) => {
      for (const [i, item] of items.entries()) await merge(transaction, item, Date.now() - items.length + i);
    };
    const isMoved = await writes.change(LANGUAGES, () => database.write(mergeAll));
    unmovedLanguages.value = isMoved ? [] : items;
    if (isMoved && items.length === entries.length && readKey() === text) localStorage.removeItem(KEY);
  }

  const moveOldLanguages = (): Promise<void> => move(readKey());

  addEventListener('storage', ({ key, newValue }) => key === KEY && move(newValue));

  /** Resolves once what was there when the page opened has been moved, or could not be. */
  const oldLanguagesMoved = moveOldLanguages();

  return { unmovedLanguages, moveOldLanguages, oldLanguagesMoved };
}
