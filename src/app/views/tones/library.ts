// The languages on this device, and which one is in use.
import { batch, computed } from '@preact/signals';
import { remembered } from '../../ui/remembered.ts';
import { isToneSet, READY_SETS, type ToneSet, unusedName } from './tone-set.ts';

/** A ready set is stored only once it has been changed. An entry that cannot be read is left where it is. */
const stored = remembered<readonly unknown[]>('tone-sets', [], Array.isArray);

export const chosenId = remembered('tone-set', READY_SETS[0].id, (value) => typeof value === 'string');

export const isReadySet = ({ id }: ToneSet): boolean => READY_SETS.some((ready) => ready.id === id);

export const toneSets = computed(() => {
  const own = stored.value.filter(isToneSet);
  const ready = READY_SETS.map((set) => ({ ...set, ...own.find(({ id }) => id === set.id) }));
  return [...ready, ...own.filter((set) => !isReadySet(set))];
});

export const chosenSet = computed(() => toneSets.value.find(({ id }) => id === chosenId.value) ?? toneSets.value[0]);

const hasId = (entry: unknown, id: string) => (entry as Partial<ToneSet> | null)?.id === id;

export function changeSet(id: string, change: (set: ToneSet) => ToneSet): void {
  const set = toneSets.peek().find((each) => each.id === id);
  if (!set) return;
  const { model, ...rest } = change(set);
  // A built-in model is not stored, so that a later release's is used.
  const changed = READY_SETS.some((ready) => ready.model === model) ? rest : { ...rest, model };
  const entries = stored.peek().map((entry) => (hasId(entry, id) ? changed : entry));
  stored.value = entries.includes(changed) ? entries : [...entries, changed];
}

/** Never replaces a language, and chooses the new one. Returns the name that it was given. */
export function addSet(set: Omit<ToneSet, 'id'>): string {
  const others = toneSets.peek();
  const id = `own-${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
  const name = unusedName(
    set.name.trim() || 'Unnamed',
    others.map((other) => other.name),
  );
  batch(() => {
    stored.value = [...stored.peek(), { ...set, id, name }];
    chosenId.value = id;
  });
  return name;
}

/** A ready set goes back to how it came. */
export function removeSet(id: string): void {
  stored.value = stored.peek().filter((entry) => !hasId(entry, id));
}
