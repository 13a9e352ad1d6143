// The languages on this device, and which one is in use.
import { batch, computed } from '@preact/signals';
import type { Page } from '../../page.ts';
import { Collection, newId } from '../../storage/collection.ts';
import { LANGUAGES } from '../../storage/old-languages.ts';
import {
  isReadySet,
  isToneSet,
  READY_SETS,
  type ToneSet,
  unusedName,
  withModelRenamed,
  withRemovalUndone,
  withToneIds,
} from './tone-set.ts';

const withBuiltIn = (set: ToneSet): ToneSet => withToneIds({ ...READY_SETS.find(({ id }) => id === set.id), ...set });

export function createLanguages(page: Page) {
  const { settings, undo, oldLanguages } = page;

  /** A ready set is stored only once it has been changed. */
  const languages = new Collection<ToneSet>(page, {
    name: LANGUAGES,
    version: 1,
    isValid: isToneSet,
    label: ({ name }) => name,
  });

  /** The view waits for this, so that it opens on the chosen language. It does not wait long for storage that hangs. */
  const setsRead = Promise.race([
    Promise.all([languages.ready, oldLanguages.oldLanguagesMoved]),
    new Promise((resolve) => setTimeout(resolve, 2000)),
  ]);

  const chosenId = settings.remembered('tone-set', READY_SETS[0].id, (value) => typeof value === 'string');

  const toneSets = computed(() => {
    const unmoved = oldLanguages.unmovedLanguages.value.filter(isToneSet).filter(({ id }) => !languages.get(id));
    const own = [...unmoved, ...languages.items.value];
    const sets = READY_SETS.map((ready) => withBuiltIn(own.find(({ id }) => id === ready.id) ?? ready));
    // Two tabs, or a backup, can bring the same name twice.
    for (const set of own.filter((each) => !isReadySet(each)).map(withToneIds)) {
      const name = unusedName(
        set.name,
        sets.map((other) => other.name),
      );
      sets.push(name === set.name ? set : { ...set, name });
    }
    return sets.map(withModelRenamed);
  });

  const chosenSet = computed(() => toneSets.value.find(({ id }) => id === chosenId.value) ?? toneSets.value[0]);

  /** `change` is called again if another tab has changed the language meanwhile. */
  function changeSet(id: string, change: (set: ToneSet) => ToneSet): void {
    const edit = (stored: ToneSet) => {
      const { model, ...rest } = change(withBuiltIn(stored));
      // A built-in model is not stored, so that a later release's is used.
      return READY_SETS.some((ready) => ready.model === model) ? rest : { ...rest, model };
    };
    void languages.update(
      id,
      edit,
      toneSets.peek().find((set) => set.id === id),
    );
  }

  /** Takes tones or examples out of a language. Undoing it brings them back, and keeps what was added since. */
  function removeFromSet(id: string, what: string, remove: (set: ToneSet) => ToneSet): void {
    const before = toneSets.peek().find((set) => set.id === id);
    if (!before) return;
    const after = remove(before);
    changeSet(id, remove);
    undo.offerUndo(`Removed ${what}.`, () => changeSet(id, (now) => withRemovalUndone(now, before, after)));
  }

  /** Never replaces a language, and chooses the new one. Returns the name that it was given. */
  function addSet(set: Omit<ToneSet, 'id'>): string {
    const id = `own-${newId()}`;
    const name = unusedName(
      set.name.trim() || 'Unnamed',
      toneSets.peek().map((other) => other.name),
    );
    batch(() => {
      void languages.put({ ...set, id, name });
      chosenId.value = id;
    });
    return name;
  }

  /** A ready set goes back to how it came. */
  function removeSet(id: string): void {
    const ready = READY_SETS.find((set) => set.id === id);
    void languages.remove(id, ready && `your changes to ${ready.name}`);
  }

  return { setsRead, chosenId, toneSets, chosenSet, changeSet, removeFromSet, addSet, removeSet };
}

export type Languages = ReturnType<typeof createLanguages>;
