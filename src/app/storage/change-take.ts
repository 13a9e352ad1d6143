// The one way to change a take. A change shows at once, is applied to the take as it is stored, whichever tab wrote
// that last, and is recorded so that this tab can undo it.
import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import { newId } from './ids.ts';
import { type Change, mergeEdits, mergeValue } from './merge-edits.ts';
import type { Store } from './store.ts';
import type { Take } from './take.ts';
import { type TakeEdits, withTierIds } from './take-edits.ts';
import { type StoredEdits, TAKES } from './take-store.ts';
import type { UndoOffer } from './undo.ts';
import { withChanges } from './unstored-changes.ts';
import { guardClosing } from './writes.ts';

const MAX_UNDO_STEPS = 100;

export interface TakeContent extends TakeEdits {
  name: string;
}

export type Way = 'undo' | 'redo';

/** Each is a change as it was made, so that taking it back is the way to go. */
type Step = Change<TakeContent> & { offerThen: UndoOffer | undefined };

/** What this tab knows of a take that it has opened. */
class Ledger {
  readonly stored;
  readonly edits;
  readonly steps = signal<Record<Way, readonly Step[]>>({ undo: [], redo: [] });

  constructor(
    private readonly store: Store,
    readonly id: string,
    stored: StoredEdits,
  ) {
    this.stored = signal(stored);
    const edits = computed(() => withChanges(this.stored.value.edits, []));
    this.edits = computed(() => withChanges(edits.value, this.store.unstored.changesOf(id)));
  }

  get content(): TakeContent {
    return { ...this.edits.peek(), name: this.store.library.takes.peek().find(({ id }) => id === this.id)?.name ?? '' };
  }

  async refresh(): Promise<void> {
    const newer = await this.store.takeStore
      .readNewerEdits(this.id, this.stored.peek().editedAt)
      .catch(() => undefined);
    if (newer && newer.editedAt !== this.stored.peek().editedAt) this.stored.value = newer;
  }

  /** If the disk falls behind, the first write in the queue takes all the changes that have gathered. */
  async save(): Promise<boolean> {
    const { id } = this;
    const { library, takeStore, unstored, writes } = this.store;
    let isFound = true;
    const isSaved = await writes.change(TAKES, async () => {
      const changes = unstored.changesOf(id);
      if (changes.length === 0) return;
      await library.storeHeldTake(id);
      const written = await takeStore.writeEdits(id, this.stored.peek(), (edits) => withChanges(edits, changes));
      isFound = written !== undefined;
      if (!written) return;
      batch(() => {
        this.stored.value = written;
        unstored.changes.value = unstored.changes.peek().filter((each) => !changes.includes(each));
      });
    });
    const others = unstored.refusedTakeIds.peek().filter((other) => other !== id);
    // Those of a take that was deleted before they could be stored wait, in case it is put back.
    unstored.refusedTakeIds.value = isSaved && isFound ? others : [...others, id];
    if (isSaved) writes.clearProblemIfSaved();
    return isSaved && isFound;
  }
}

export function createTakeChanges(store: Store) {
  const { writes, undo, unstored, library } = store;

  const ledgers = new Map<string, Ledger>();

  function ledgerOf({ id, editedAt, whole }: Take): Ledger {
    const known = ledgers.get(id);
    if (known) return known;
    const ledger = new Ledger(store, id, { editedAt, edits: whole.edits });
    ledgers.set(id, ledger);
    // Another tab may have written while the take was being loaded.
    void ledger.refresh();
    return ledger;
  }

  /** With every tab's changes. */
  const editsOf = (take: Take): ReadonlySignal<TakeEdits> => ledgerOf(take).edits;

  /**
   * Changes some of a take's content, from what this tab shows. Resolves to whether that is stored. Edits that storage
   * refuses are held in memory; a name that it refuses is not kept. `way` is set for a step of `stepTake`.
   */
  async function changeTake(take: Take, changes: Partial<TakeContent>, way?: Way): Promise<boolean> {
    const ledger = ledgerOf(take);
    const before = ledger.content;
    const after = withTierIds({ ...before, ...changes }, newId);
    const isRenamed = after.name !== before.name;
    const isEdited = (['corrections', 'tiers', 'reference'] as const).some((key) => after[key] !== before[key]);
    if (!isRenamed && !isEdited) return true;
    if (isRenamed && !(await library.renameTake(take.id, after.name))) return false;
    const steps = { ...ledger.steps.peek(), ...(!way && { redo: [] }) };
    const back = way === 'undo' ? 'redo' : 'undo';
    const step = { before, after, offerThen: undo.offer.peek() };
    ledger.steps.value = { ...steps, [back]: [...steps[back], step].slice(-MAX_UNDO_STEPS) };
    if (!isEdited) return true;
    unstored.changes.value = [...unstored.changes.peek(), { before, after, takeId: take.id, madeAt: Date.now() }];
    return ledger.save();
  }

  const canStep = (take: Take, way: Way): boolean => ledgerOf(take).steps.value[way].length > 0;

  /** Whether the take was changed after the page last offered to undo something else. */
  const isChangedLast = (take: Take): boolean =>
    !undo.offer.peek() || ledgerOf(take).steps.peek().undo.at(-1)?.offerThen === undo.offer.peek();

  /** Undoes or redoes this tab's last change. What another tab has changed since stays. */
  async function stepTake(take: Take, way: Way): Promise<boolean> {
    const ledger = ledgerOf(take);
    const steps = ledger.steps.peek();
    const step = steps[way].at(-1);
    if (!step) return true;
    ledger.steps.value = { ...steps, [way]: steps[way].slice(0, -1) };
    const now = ledger.content;
    const name = mergeValue(now.name, { before: step.after.name, after: step.before.name }, 'yield');
    const edits = mergeEdits(now, { before: step.after, after: step.before }, 'yield');
    return changeTake(take, { reference: undefined, ...edits, name }, way);
  }

  writes.addKeeper({
    topic: TAKES,
    refresh: async () => void (await Promise.all([...ledgers.values()].map((ledger) => ledger.refresh()))),
    unsaved: () => [],
    async saveAgain() {
      for (const id of unstored.refusedTakeIds.peek()) await ledgers.get(id)?.save();
    },
  });
  guardClosing(() => unstored.changes.value.some(({ takeId }) => library.takes.value.some(({ id }) => id === takeId)));

  return { editsOf, changeTake, canStep, isChangedLast, stepTake };
}

export type TakeChanges = ReturnType<typeof createTakeChanges>;
