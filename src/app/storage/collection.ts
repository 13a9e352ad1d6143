// A list of things that the user makes, such as songs or languages. It is stored, the same in every tab, in the
// backup, and its deletions can be undone. What cannot be stored stays in memory, and the page says so.
import { computed, signal } from '@preact/signals';
import type { StoredRecord, Transaction } from './database.ts';
import { newId } from './ids.ts';
import { copyIdOf, readRecords, withId } from './record-store.ts';
import type { Store } from './store.ts';
import { guardClosing } from './writes.ts';

export { newId };

export interface CollectionOptions<Item> {
  /** Lower-case letters and hyphens, plural. It names a file in the backup, and must never change. */
  name: string;
  /** Of an item's format. Raise it when the meaning changes, and give `upgrade`. */
  version: number;
  /** An item that fails this is not shown, and stays in storage as it is. */
  isValid(item: unknown): boolean;
  /** What to call an item in a message. */
  label(item: Item): string;
  upgrade?(item: unknown, fromVersion: number): unknown;
}

type Edit<Item> = (item: Item) => Item;

interface Entry<Item> {
  item: Item;
  createdAt: number;
  revision: string;
}

interface Draft<Item> extends Entry<Item> {
  /** The stored revision that `edits` were made to. */
  baseRevision: string | undefined;
  edits: Edit<Item>[];
  hasFailed: boolean;
}

/** Make it once for a page. Items, but for song files, are plain JSON data: no typed arrays, Blobs, NaN or Infinity. */
export class Collection<Item extends { id: string }> {
  private readonly stored = signal<Map<string, Entry<Item>> | undefined>(undefined);
  /** Items that are newer here than in storage. */
  private readonly drafts = signal(new Map<string, Draft<Item>>());
  private readonly leaving = signal<readonly string[]>([]);
  private newestCreatedAt = 0;

  /** Oldest first. A change shows here at once, before it is stored. */
  readonly items = computed((): readonly Item[] => {
    const staying = [...(this.stored.value ?? [])].filter(([id]) => !this.leaving.value.includes(id));
    const entries = new Map([...staying, ...this.drafts.value]);
    return [...entries.values()].sort((a, b) => a.createdAt - b.createdAt).map(({ item }) => item);
  });
  /** False until storage has been read, or has failed. */
  readonly isRead = computed(() => this.stored.value !== undefined);
  /** Resolves at that moment. */
  readonly ready: Promise<void>;

  constructor(
    private readonly store: Store,
    private readonly options: CollectionOptions<Item>,
  ) {
    const failed = () => [...this.drafts.value.values()].filter(({ hasFailed }) => hasFailed);
    this.store.writes.addKeeper({
      topic: options.name,
      refresh: () => this.refresh(),
      unsaved: () => failed().map((draft) => ({ label: options.label(draft.item), record: this.recordOf(draft) })),
      saveAgain: async () => void (await Promise.all(failed().map(({ item }) => this.save(item.id)))),
    });
    guardClosing(() => this.drafts.value.size > 0);
    this.ready = this.refresh();
  }

  get(id: string): Item | undefined {
    return this.items.value.find((item) => item.id === id);
  }

  /** Adds an item, whose id may come from `newId`, or replaces one. Resolves to whether it is stored. */
  put(item: Item): Promise<boolean> {
    return this.update(item.id, () => item, item);
  }

  /**
   * Changes an item, or `fallback` if there is none. If another tab has changed the item meanwhile, `edit` is called
   * again on that tab's result, so that both changes are kept.
   */
  async update(id: string, edit: Edit<Item>, fallback?: Item): Promise<boolean> {
    const draft = this.drafts.peek().get(id);
    const stored = this.leaving.peek().includes(id) ? undefined : this.stored.peek()?.get(id);
    const current = (draft ?? stored)?.item ?? fallback;
    if (!current) return false;
    this.newestCreatedAt = Math.max(Date.now(), this.newestCreatedAt + 1);
    this.setDraft(id, {
      item: edit(current),
      createdAt: (draft ?? stored)?.createdAt ?? this.newestCreatedAt,
      revision: newId(),
      baseRevision: draft ? draft.baseRevision : stored?.revision,
      edits: [...(draft?.edits ?? []), edit],
      hasFailed: draft?.hasFailed ?? false,
    });
    return this.save(id);
  }

  /** Moves items to the bin as one deletion, and offers to undo it. `label` is a noun, such as "12 results". */
  async remove(which: string | readonly string[], label?: string): Promise<void> {
    const { name } = this.options;
    const wanted = new Set([which].flat());
    const items = this.items.peek().filter(({ id }) => wanted.has(id));
    if (items.length === 0) return;
    const ids = items.map(({ id }) => id);
    const drafts = new Map([...this.drafts.peek()].filter(([id]) => wanted.has(id)));
    this.drafts.value = new Map([...this.drafts.peek()].filter(([id]) => !wanted.has(id)));
    this.leaving.value = [...this.leaving.peek(), ...ids];
    const takeOut = async (transaction: Transaction) => {
      const store = transaction.objectStore('records');
      const records: StoredRecord[] = [];
      for (const id of ids) {
        const draft = drafts.get(id);
        const record = draft ? this.recordOf(draft) : await store.get([name, id]);
        if (record) records.push(record);
        await store.delete([name, id]);
      }
      return { records };
    };
    const putBack = () =>
      Promise.all(items.map((item) => this.put(this.get(item.id) ? { ...item, id: newId() } : item)));
    await this.store.bin.discard({
      label: label ?? (items.length === 1 ? `“${this.options.label(items[0])}”` : `${items.length} ${name}`),
      takeOut,
      putBack: [...drafts.values()].some(({ hasFailed }) => hasFailed) ? putBack : undefined,
    });
    this.leaving.value = this.leaving.peek().filter((id) => !wanted.has(id));
  }

  private setDraft(id: string, draft: Draft<Item> | undefined): void {
    const drafts = new Map(this.drafts.peek());
    if (draft) drafts.set(id, draft);
    else drafts.delete(id);
    this.drafts.value = drafts;
  }

  private recordOf({ item, createdAt, revision }: Entry<Item>): StoredRecord {
    return { collection: this.options.name, id: item.id, version: this.options.version, createdAt, revision, item };
  }

  private entryOf({ version, item, createdAt, revision }: StoredRecord): Entry<Item> | undefined {
    const { options } = this;
    if (version > options.version) {
      this.store.writes.metNewerItems.value = true;
      return undefined;
    }
    try {
      const current = version < options.version && options.upgrade ? options.upgrade(item, version) : item;
      return options.isValid(current) ? { item: current as Item, createdAt, revision } : undefined;
    } catch {
      return undefined;
    }
  }

  private async refresh(): Promise<void> {
    try {
      const records = await readRecords(this.store.database, this.options.name);
      const entries = new Map<string, Entry<Item>>();
      for (const record of records) {
        // An item that has not changed stays the same object, so that nothing is redrawn for it.
        const known = this.stored.peek()?.get(record.id);
        const entry = known?.revision === record.revision ? known : this.entryOf(record);
        if (entry) entries.set(record.id, entry);
      }
      this.stored.value = entries;
    } catch (error) {
      this.stored.value = this.stored.peek() ?? new Map();
      this.store.writes.reportProblem(error);
    }
  }

  private async writeDraft(transaction: Transaction, draft: Draft<Item>): Promise<Entry<Item>> {
    const store = transaction.objectStore('records');
    const present = await store.get([this.options.name, draft.item.id]);
    let entry: Entry<Item> = { item: draft.item, createdAt: draft.createdAt, revision: draft.revision };
    if (present && present.revision !== draft.baseRevision) {
      const theirs = this.entryOf(present);
      if (theirs)
        entry = { ...theirs, item: draft.edits.reduce((item, edit) => edit(item), theirs.item), revision: newId() };
      else await store.put(withId(present, copyIdOf(present)));
    }
    await store.put(this.recordOf(entry));
    return entry;
  }

  private async save(id: string): Promise<boolean> {
    // If the disk falls behind, the first write in the queue takes all the edits that have gathered.
    const isSaved = await this.store.writes.change(this.options.name, async () => {
      const draft = this.drafts.peek().get(id);
      if (!draft) return;
      const entry = await this.store.database.write((transaction) => this.writeDraft(transaction, draft));
      this.stored.value = new Map(this.stored.peek()).set(id, entry);
      const latest = this.drafts.peek().get(id);
      if (!latest || latest.revision === draft.revision) return this.setDraft(id, undefined);
      const edits = latest.edits.slice(draft.edits.length);
      this.setDraft(id, { ...latest, edits, baseRevision: draft.revision, hasFailed: false });
    });
    const draft = this.drafts.peek().get(id);
    if (isSaved) this.store.writes.clearProblemIfSaved();
    else if (draft) this.setDraft(id, { ...draft, hasFailed: true });
    return isSaved;
  }
}
