// One tab's hold on all that the user has made and chosen.
import { createUserSettings } from '../ui/remembered.ts';
import { createBin } from './bin.ts';
import { createConnection } from './database.ts';
import { createLibrary } from './library.ts';
import { createOldLanguages } from './old-languages.ts';
import { createDisk } from './space.ts';
import { createTakeStore } from './take-store.ts';
import { createUndo } from './undo.ts';
import { createUnstoredChanges } from './unstored-changes.ts';
import { createWrites } from './writes.ts';

export function createStore() {
  const settings = createUserSettings();
  const database = createConnection();
  const disk = createDisk();
  const writes = createWrites(disk);
  const undo = createUndo();
  const bin = createBin(database, writes, undo);
  const takeStore = createTakeStore(database);
  const unstored = createUnstoredChanges();
  const library = createLibrary(takeStore, writes, unstored, bin);
  const oldLanguages = createOldLanguages(database, writes);
  return { settings, database, disk, writes, undo, bin, takeStore, unstored, library, oldLanguages };
}

export type Store = ReturnType<typeof createStore>;
