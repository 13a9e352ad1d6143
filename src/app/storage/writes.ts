// What all writing shares: its order, telling the other tabs, and what happens when it fails.
import { computed, effect, signal } from '@preact/signals';
import type { StoredRecord } from './database.ts';
import type { Disk } from './space.ts';

/** Work that is in this page only, and will be lost with it. */
export interface UnsavedWork {
  label: string;
  takeId?: string;
  record?: StoredRecord;
}

/** Keeps one kind of thing: shows what is stored, and holds in memory what could not be. */
export interface Keeper {
  readonly topic: string;
  refresh(): Promise<void>;
  /** Reads signals. */
  unsaved(): UnsavedWork[];
  saveAgain(): Promise<void>;
}

export const EVERYTHING = '*';

const PROBLEMS: Record<string, string> = {
  QuotaExceededError:
    'This browser’s storage is full. To make room, delete takes and empty Recently deleted, in Settings.',
  VersionError: 'Your work was stored by a newer etapitch. It is safe: update this page to see it.',
  BlockedError: 'Another tab with an older etapitch is holding the storage. Close that tab.',
};

export const describeProblem = (error: unknown): string =>
  PROBLEMS[(error as Error)?.name] ?? 'This browser’s storage is unavailable, as it may be in a private window.';

/** Makes the browser ask before the page closes, for as long as `isAtRisk`, which reads signals. */
export function guardClosing(isAtRisk: () => boolean): void {
  effect(() => {
    if (!isAtRisk()) return;
    const askFirst = (event: Event) => event.preventDefault();
    addEventListener('beforeunload', askFirst);
    return () => removeEventListener('beforeunload', askFirst);
  });
}

export function createWrites(disk: Disk) {
  const keepers = signal<Keeper[]>([]);
  const otherTabs = new BroadcastChannel('etapitch-storage');
  let writes: Promise<unknown> = Promise.resolve();

  /** Why storage last failed, as a sentence. */
  const storageProblem = signal<string | undefined>(undefined);

  /** True once an item from a later release has been met. It is left as it is. */
  const metNewerItems = signal(false);

  /** Counts the changes made in any tab. */
  const changeCount = signal(0);

  const unsavedWork = computed(() => keepers.value.flatMap((keeper) => keeper.unsaved()));

  function addKeeper(keeper: Keeper): void {
    keepers.value = [...keepers.peek(), keeper];
  }

  function reportProblem(error: unknown): void {
    storageProblem.value = describeProblem(error);
  }

  function clearProblemIfSaved(): void {
    if (unsavedWork.peek().length === 0) storageProblem.value = undefined;
  }

  async function refresh(topic: string): Promise<void> {
    changeCount.value++;
    const concerned = keepers.peek().filter((keeper) => topic === EVERYTHING || keeper.topic === topic);
    await Promise.all(concerned.map((keeper) => keeper.refresh()));
  }

  /** Changes storage after every earlier change, and shows the result in every tab. Rejects as `write` does. */
  async function changeOrThrow<Result>(topic: string, write: () => Promise<Result>): Promise<Result> {
    const writing = writes.then(write);
    writes = writing.catch(() => {});
    const result = await writing;
    otherTabs.postMessage(topic);
    disk.askToPersistOnce();
    await refresh(topic);
    return result;
  }

  /** The same, but a failure is reported to the user. Resolves to whether it worked. */
  const change = (topic: string, write: () => Promise<unknown>): Promise<boolean> =>
    changeOrThrow(topic, write).then(
      () => true,
      (error) => {
        reportProblem(error);
        return false;
      },
    );

  async function saveAgain(): Promise<void> {
    for (const keeper of keepers.peek()) await keeper.saveAgain();
    clearProblemIfSaved();
    await refresh(EVERYTHING);
  }

  otherTabs.onmessage = ({ data }) => refresh(String(data));
  // A page that comes back from the browser's history has missed the other tabs' messages.
  addEventListener('pageshow', (event) => event.persisted && refresh(EVERYTHING));
  guardClosing(() => unsavedWork.value.length > 0);

  return {
    storageProblem,
    changeCount,
    unsavedWork,
    addKeeper,
    reportProblem,
    clearProblemIfSaved,
    changeOrThrow,
    change,
    saveAgain,
    metNewerItems,
  };
}

export type Writes = ReturnType<typeof createWrites>;
