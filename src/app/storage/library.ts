// The user's takes. One that cannot be stored stays in memory, where it can still be used and downloaded.
import { computed, signal } from '@preact/signals';
import type { Bin } from './bin.ts';
import type { Transaction } from './database.ts';
import { assembleTake, joinPieces, type Piece, TAKE_VERSION, type Take, type TakeInfo } from './take.ts';
import type { TakeStore } from './take-store.ts';
import { TAKES } from './take-store.ts';
import type { UnstoredChanges } from './unstored-changes.ts';
import { withChanges } from './unstored-changes.ts';
import type { Writes } from './writes.ts';
import { describeProblem } from './writes.ts';

interface HeldTake {
  info: TakeInfo;
  pieces: readonly Piece[];
  hasFailed: boolean;
}

export function createLibrary(takeStore: TakeStore, writes: Writes, unstored: UnstoredChanges, bin: Bin) {
  const stored = signal<TakeInfo[] | undefined>(undefined);
  /** Takes that are newer here than in storage. */
  const held = signal<Record<string, HeldTake>>({});
  const leaving = signal<readonly string[]>([]);

  const isListRead = computed(() => stored.value !== undefined);

  /** Newest first. Call `refreshTakes` before showing it. */
  const takes = computed((): TakeInfo[] =>
    [
      ...Object.values(held.value).map(({ info }) => info),
      ...(stored.value ?? []).filter(({ id }) => !(id in held.value) && !leaving.value.includes(id)),
    ].sort((a, b) => b.createdAt - a.createdAt),
  );

  /** The takes that will be lost when the page closes, or whose last changes will. */
  const unsavedTakes = computed(() =>
    takes.value.filter(({ id }) => held.value[id]?.hasFailed || unstored.refusedTakeIds.value.includes(id)),
  );

  function hold(id: string, take: HeldTake | undefined): void {
    const { [id]: _, ...others } = held.value;
    held.value = take ? { ...others, [id]: take } : others;
  }

  async function refreshTakes(): Promise<void> {
    try {
      stored.value = await takeStore.readInfos();
    } catch (error) {
      stored.value ??= [];
      writes.reportProblem(error);
    }
  }

  /** Adds a take, or more of one. It can be loaded at once. Resolves to whether it is stored. */
  async function saveTake(info: TakeInfo, pieces: readonly Piece[]): Promise<boolean> {
    const { id } = info;
    const name = takes.value.find((take) => take.id === id)?.name ?? info.name;
    const copy = [...pieces];
    hold(id, { info: { ...info, name }, pieces: copy, hasFailed: held.value[id]?.hasFailed ?? false });
    // If the disk falls behind, the first write in the queue takes all that has gathered.
    const isSaved = await writes.change(
      TAKES,
      async () => held.value[id] && takeStore.writeTake(held.value[id].info, held.value[id].pieces),
    );
    const latest = held.value[id];
    if (latest) hold(id, isSaved && latest.pieces === copy ? undefined : { ...latest, hasFailed: !isSaved });
    if (isSaved) writes.clearProblemIfSaved();
    return isSaved;
  }

  /** For a write in the queue that needs the take to be stored first. Rejects as `write` does. */
  async function storeHeldTake(id: string): Promise<void> {
    const take = held.peek()[id];
    if (!take) return;
    await takeStore.writeTake(take.info, take.pieces);
    await refreshTakes();
    if (held.peek()[id]?.pieces === take.pieces) hold(id, undefined);
  }

  async function loadStored(id: string): Promise<{ info: TakeInfo; pieces: Piece[] }> {
    if (!stored.value?.some((take) => take.id === id)) await refreshTakes();
    const { info, pieces } = await takeStore
      .readTake(id)
      .catch((error) => Promise.reject(new Error(describeProblem(error))));
    if (!info) throw new Error('This take is not in this browser. It may have been deleted.');
    if (info.version > TAKE_VERSION) {
      throw new Error('This take was stored by a newer etapitch. It is safe: update this page to open it.');
    }
    return { info, pieces };
  }

  /** A take with its pieces joined, and with the changes that are not stored yet. Rejects with a message for the user. */
  async function loadWhole(id: string): Promise<{ info: TakeInfo; piece: Piece }> {
    const { info, pieces } = held.value[id] ?? (await loadStored(id));
    const piece = joinPieces(pieces);
    const changes = unstored.changesOf(id);
    if (changes.length === 0) return { info, piece };
    return {
      info: { ...info, version: TAKE_VERSION, editedAt: changes[changes.length - 1].madeAt },
      piece: { ...piece, edits: withChanges(piece.edits, changes) },
    };
  }

  /** Rejects with a message for the user. */
  const loadTake = (id: string): Promise<Take> => loadWhole(id).then(({ info, piece }) => assembleTake(info, [piece]));

  /** For `changeTake`. Resolves to whether the take has the name now: one that is only in memory is renamed there. */
  async function renameTake(id: string, name: string): Promise<boolean> {
    const renameHeld = (to: string) => {
      const inMemory = held.value[id];
      if (inMemory) hold(id, { ...inMemory, info: { ...inMemory.info, name: to } });
    };
    renameHeld(name);
    if (await writes.change(TAKES, () => takeStore.writeName(id, name))) return true;
    const storedName = stored.value?.find((take) => take.id === id)?.name;
    if (storedName !== undefined) renameHeld(storedName);
    return storedName === undefined;
  }

  /** Moves a take to the bin, and offers to undo that. */
  async function deleteTake(id: string): Promise<void> {
    const info = takes.value.find((take) => take.id === id);
    if (!info) return;
    const inMemory = held.value[id];
    leaving.value = [...leaving.value, id];
    hold(id, undefined);
    const takeOut = async (transaction: Transaction) => {
      const take = await transaction.objectStore('takes').get(id);
      await transaction.objectStore('takes').delete(id);
      return { take };
    };
    await bin.discard({
      label: `“${info.name}”`,
      takeOut,
      putBack: inMemory && (() => saveTake(info, inMemory.pieces)),
    });
    leaving.value = leaving.value.filter((other) => other !== id);
  }

  writes.addKeeper({
    topic: TAKES,
    refresh: refreshTakes,
    unsaved: () => unsavedTakes.value.map(({ id, name }) => ({ label: name, takeId: id })),
    async saveAgain() {
      for (const { info, pieces, hasFailed } of Object.values(held.value)) if (hasFailed) await saveTake(info, pieces);
    },
  });

  return {
    isListRead,
    takes,
    unsavedTakes,
    refreshTakes,
    saveTake,
    storeHeldTake,
    loadWhole,
    loadTake,
    renameTake,
    deleteTake,
  };
}

export type Library = ReturnType<typeof createLibrary>;
