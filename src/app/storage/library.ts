// The user's takes. One that cannot be stored stays in memory, where it can still be used and downloaded.
import { computed, effect, signal } from '@preact/signals';
import { eraseTake, readInfos, readPieces, writeName, writeTake } from './database.ts';
import { assembleTake, MAX_NAME_LENGTH, type Piece, TAKE_VERSION, type Take, type TakeInfo } from './take.ts';

interface HeldTake {
  info: TakeInfo;
  pieces: readonly Piece[];
  hasFailed: boolean;
}

const stored = signal<TakeInfo[] | undefined>(undefined);
/** Takes that are newer here than in storage. */
const held = signal<Record<string, HeldTake>>({});
const otherTabs = new BroadcastChannel('etapitch-takes');
let writes: Promise<unknown> = Promise.resolve();

/** Why storage last failed, as a sentence. */
export const storageProblem = signal<string | undefined>(undefined);

export const isListRead = computed(() => stored.value !== undefined);

/** Newest first. Call `refreshTakes` before showing it. */
export const takes = computed((): TakeInfo[] =>
  [
    ...Object.values(held.value).map(({ info }) => info),
    ...(stored.value ?? []).filter(({ id }) => !(id in held.value)),
  ].sort((a, b) => b.createdAt - a.createdAt),
);

/** The takes that will be lost when the page closes. */
export const unsavedTakes = computed(() => takes.value.filter(({ id }) => held.value[id]?.hasFailed));

function describeProblem(error: unknown): string {
  const { name } = error as Error;
  if (name === 'QuotaExceededError') return 'This browser’s storage is full. Deleting takes makes room.';
  if (name === 'VersionError')
    return 'Your takes were stored by a newer etapitch. They are safe: update this page to see them.';
  return 'This browser’s storage is unavailable, as it may be in a private window.';
}

function hold(id: string, take: HeldTake | undefined): void {
  const { [id]: _, ...others } = held.value;
  held.value = take ? { ...others, [id]: take } : others;
}

export async function refreshTakes(): Promise<void> {
  try {
    stored.value = await readInfos();
    if (unsavedTakes.value.length === 0) storageProblem.value = undefined;
  } catch (error) {
    stored.value ??= [];
    storageProblem.value = describeProblem(error);
  }
}

/** Changes storage after every earlier change. Resolves to whether that worked. */
function change(write: () => Promise<void>): Promise<boolean> {
  const done = writes.then(write).then(
    async () => {
      otherTabs.postMessage('changed');
      await refreshTakes();
      return true;
    },
    (error) => {
      storageProblem.value = describeProblem(error);
      return false;
    },
  );
  writes = done;
  return done;
}

/** Adds a take, or more of one. It can be loaded at once. Resolves to whether it is stored. */
export async function saveTake(info: TakeInfo, pieces: readonly Piece[]): Promise<boolean> {
  const { id } = info;
  const name = takes.value.find((take) => take.id === id)?.name ?? info.name;
  const copy = [...pieces];
  hold(id, { info: { ...info, name }, pieces: copy, hasFailed: held.value[id]?.hasFailed ?? false });
  // If the disk falls behind, the first write in the queue takes all that has gathered.
  const isSaved = await change(async () => held.value[id] && writeTake(held.value[id].info, held.value[id].pieces));
  const latest = held.value[id];
  if (latest) hold(id, isSaved && latest.pieces === copy ? undefined : { ...latest, hasFailed: !isSaved });
  if (isSaved && unsavedTakes.value.length === 0) storageProblem.value = undefined;
  return isSaved;
}

export async function saveAgain(): Promise<void> {
  for (const { info, pieces, hasFailed } of Object.values(held.value)) if (hasFailed) await saveTake(info, pieces);
}

/** Rejects with a message for the user. */
export async function loadTake(id: string): Promise<Take> {
  const inMemory = held.value[id];
  if (inMemory) return assembleTake(inMemory.info, inMemory.pieces);
  if (!stored.value?.some((take) => take.id === id)) await refreshTakes();
  const info = stored.value?.find((take) => take.id === id);
  if (!info) throw new Error('This take is not in this browser. It may have been deleted.');
  if (info.version > TAKE_VERSION) {
    throw new Error('This take was stored by a newer etapitch. It is safe: update this page to open it.');
  }
  const pieces = await readPieces(id).catch((error) => Promise.reject(new Error(describeProblem(error))));
  return assembleTake(info, pieces);
}

/** A blank name changes nothing. */
export async function renameTake(id: string, typed: string): Promise<void> {
  const name = typed.trim().slice(0, MAX_NAME_LENGTH);
  if (!name) return;
  const inMemory = held.value[id];
  if (inMemory) hold(id, { ...inMemory, info: { ...inMemory.info, name } });
  await change(() => writeName(id, name));
}

export async function deleteTake(id: string): Promise<void> {
  hold(id, undefined);
  if (await change(() => eraseTake(id))) await saveAgain();
}

otherTabs.onmessage = () => isListRead.value && refreshTakes();

effect(() => {
  if (unsavedTakes.value.length === 0) return;
  const askFirst = (event: Event) => event.preventDefault();
  addEventListener('beforeunload', askFirst);
  return () => removeEventListener('beforeunload', askFirst);
});
