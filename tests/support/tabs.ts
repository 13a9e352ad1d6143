// The page's storage in Node. Each "tab" is a fresh copy of its modules, over one imitated IndexedDB and localStorage.
import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, vi } from 'vitest';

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

export async function openTab() {
  vi.resetModules();
  const tab = {
    ...(await import('../../src/app/storage/library.ts')),
    ...(await import('../../src/app/storage/change-take.ts')),
    ...(await import('../../src/app/storage/collection.ts')),
    ...(await import('../../src/app/storage/writes.ts')),
    ...(await import('../../src/app/storage/bin.ts')),
    ...(await import('../../src/app/storage/undo.ts')),
    ...(await import('../../src/app/storage/back-up.ts')),
    ...(await import('../../src/app/storage/restore.ts')),
    ...(await import('../../src/app/storage/zip.ts')),
    ...(await import('../../src/app/ui/remembered.ts')),
    ...(await import('../../src/app/views/tones/library.ts')),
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
