// The user's takes. One that cannot be stored stays in memory, where it can still be used and downloaded.
import { computed, signal } from '@preact/signals';
import { discard } from './bin.ts';
import type { Transaction } from './database.ts';
import {
  assembleTake,
  joinPieces,
  MAX_NAME_LENGTH,
  type Piece,
  TAKE_VERSION,
  type Take,
  type TakeInfo,
} from './take.ts';
import type { TakeEdits } from './take-edits.ts';
import { readInfos, readPieces, writeName, writeTake } from './take-store.ts';
import { addKeeper, change, clearProblemIfSaved, describeProblem, reportProblem } from './writes.ts';

const TOPIC = 'takes';

interface HeldTake {
  info: TakeInfo;
  pieces: readonly Piece[];
  hasFailed: boolean;
}

const stored = signal<TakeInfo[] | undefined>(undefined);
/** Takes that are newer here than in storage. */
const held = signal<Record<string, HeldTake>>({});
const leaving = signal<readonly string[]>([]);

export const isListRead = computed(() => stored.value !== undefined);

/** Newest first. Call `refreshTakes` before showing it. */
export const takes = computed((): TakeInfo[] =>
  [
    ...Object.values(held.value).map(({ info }) => info),
    ...(stored.value ?? []).filter(({ id }) => !(id in held.value) && !leaving.value.includes(id)),
  ].sort((a, b) => b.createdAt - a.createdAt),
);

/** The takes that will be lost when the page closes. */
export const unsavedTakes = computed(() => takes.value.filter(({ id }) => held.value[id]?.hasFailed));

function hold(id: string, take: HeldTake | undefined): void {
  const { [id]: _, ...others } = held.value;
  held.value = take ? { ...others, [id]: take } : others;
}

export async function refreshTakes(): Promise<void> {
  try {
    stored.value = await readInfos();
  } catch (error) {
    stored.value ??= [];
    reportProblem(error);
  }
}

/** Adds a take, or more of one. It can be loaded at once. Resolves to whether it is stored. */
export async function saveTake(info: TakeInfo, pieces: readonly Piece[]): Promise<boolean> {
  const { id } = info;
  const name = takes.value.find((take) => take.id === id)?.name ?? info.name;
  const copy = [...pieces];
  hold(id, { info: { ...info, name }, pieces: copy, hasFailed: held.value[id]?.hasFailed ?? false });
  // If the disk falls behind, the first write in the queue takes all that has gathered.
  const isSaved = await change(
    TOPIC,
    async () => held.value[id] && writeTake(held.value[id].info, held.value[id].pieces),
  );
  const latest = held.value[id];
  if (latest) hold(id, isSaved && latest.pieces === copy ? undefined : { ...latest, hasFailed: !isSaved });
  if (isSaved) clearProblemIfSaved();
  return isSaved;
}

/** Replaces a take's edits. `whole` is the take as it was loaded, to hold in memory if storage fails. */
export async function saveEdits(id: string, whole: Piece, edits: TakeEdits, editedAt = Date.now()): Promise<boolean> {
  const info = takes.peek().find((take) => take.id === id);
  const [first, ...rest] = held.peek()[id]?.pieces ?? [whole];
  return info ? saveTake({ ...info, version: TAKE_VERSION, editedAt }, [{ ...first, edits }, ...rest]) : false;
}

/** A take with its pieces joined. Rejects with a message for the user. */
export async function loadWhole(id: string): Promise<{ info: TakeInfo; piece: Piece }> {
  const inMemory = held.value[id];
  if (inMemory) return { info: inMemory.info, piece: joinPieces(inMemory.pieces) };
  if (!stored.value?.some((take) => take.id === id)) await refreshTakes();
  const info = stored.value?.find((take) => take.id === id);
  if (!info) throw new Error('This take is not in this browser. It may have been deleted.');
  if (info.version > TAKE_VERSION) {
    throw new Error('This take was stored by a newer etapitch. It is safe: update this page to open it.');
  }
  const pieces = await readPieces(id).catch((error) => Promise.reject(new Error(describeProblem(error))));
  return { info, piece: joinPieces(pieces) };
}

/** Rejects with a message for the user. */
export const loadTake = (id: string): Promise<Take> =>
  loadWhole(id).then(({ info, piece }) => assembleTake(info, [piece]));

/** A blank name changes nothing. */
export async function renameTake(id: string, typed: string): Promise<void> {
  const name = typed.trim().slice(0, MAX_NAME_LENGTH);
  if (!name) return;
  const inMemory = held.value[id];
  if (inMemory) hold(id, { ...inMemory, info: { ...inMemory.info, name } });
  await change(TOPIC, () => writeName(id, name));
}

/** Moves a take to the bin, and offers to undo that. */
export async function deleteTake(id: string): Promise<void> {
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
  await discard({ label: `“${info.name}”`, takeOut, putBack: inMemory && (() => saveTake(info, inMemory.pieces)) });
  leaving.value = leaving.value.filter((other) => other !== id);
}

addKeeper({
  topic: TOPIC,
  refresh: refreshTakes,
  unsaved: () => unsavedTakes.value.map(({ id, name }) => ({ label: name, takeId: id })),
  async saveAgain() {
    for (const { info, pieces, hasFailed } of Object.values(held.value)) if (hasFailed) await saveTake(info, pieces);
  },
});
