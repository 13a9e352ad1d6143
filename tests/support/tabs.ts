// The page's storage in Node. Each "tab" is a store of its own, over one imitated IndexedDB and localStorage.
import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, vi } from 'vitest';
import { backUp } from '../../src/app/storage/back-up.ts';
import { createTakeChanges } from '../../src/app/storage/change-take.ts';
import { restore } from '../../src/app/storage/restore.ts';
import { createStore } from '../../src/app/storage/store.ts';
import { createLanguages } from '../../src/app/views/tones/library.ts';
import * as zip from '../../src/formats/zip.ts';

const RealChannel = BroadcastChannel;
let channels = [];

function newLocalStorage() {
  const methods = {
    getItem: (key) => storage[key] ?? null,
    setItem: (key, text) => (storage[key] = text),
    removeItem: (key) => delete storage[key],
  };
  const storage = Object.create(methods);
  return storage;
}

/** Another browser: nothing stored, and no tab open. */
export function newBrowser() {
  for (const channel of channels) channel.close();
  channels = [];
  const events = new EventTarget();
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal('localStorage', newLocalStorage());
  vi.stubGlobal('navigator', {});
  for (const name of ['addEventListener', 'removeEventListener', 'dispatchEvent'])
    vi.stubGlobal(name, events[name].bind(events));
  vi.stubGlobal(
    'BroadcastChannel',
    class extends RealChannel {
      constructor(name) {
        super(name);
        channels.push(this);
      }
    },
  );
}

beforeEach(newBrowser);
afterEach(() => vi.restoreAllMocks());

/** All that a tab can do with storage, side by side. `page` is the part of a page that needs no screen. */
export async function openTab() {
  const store = createStore();
  const page = { ...store, takeChanges: createTakeChanges(store) };
  const tab = {
    page,
    ...Object.assign({}, ...Object.values(page)),
    ...createLanguages(page),
    backUp: (...args) => backUp(store, ...args),
    restore: (...args) => restore(store, ...args),
    ...zip,
  };
  await Promise.all([tab.setsRead, tab.refreshTakes(), tab.refreshBin()]);
  return tab;
}

export async function backupOf(tab) {
  const sink = tab.blobSink();
  await tab.backUp(sink.writable);
  return sink.blob();
}

/** Until it is restored, the disk refuses all but deletions. */
export const fillDisk = () =>
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
