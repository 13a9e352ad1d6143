// What the release at commit 978d03c stored and exported in Chromium, from generated sound. Never rewrite these files.
import { readFileSync } from 'node:fs';

export const written = (name: string) => readFileSync(`tests/fixtures/978d03c/${name}`);

export const STORED = { database: String(written('database.json')), settings: String(written('local-storage.json')) };

/** Puts `STORED` back as that release left it, and gives its stores. It also runs in a page, so it stands alone. */
export function storeAsReleased({ database, settings }) {
  const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const { name, version, stores } = JSON.parse(database, (_, value) => {
    if (value?.$Blob !== undefined) return new Blob([bytesOf(value.$Blob)]);
    if (value?.$ArrayBuffer !== undefined) return bytesOf(value.$ArrayBuffer).buffer;
    return value?.$Float64Array ? Float64Array.from(value.$Float64Array) : value;
  });
  for (const [key, text] of Object.entries(JSON.parse(settings))) localStorage.setItem(key, text);
  const request = indexedDB.open(name, version);
  request.onupgradeneeded = () => {
    for (const [storeName, { keyPath, rows }] of Object.entries(stores)) {
      const store = request.result.createObjectStore(storeName, { keyPath });
      for (const { key, value } of rows) store.put(value, keyPath ? undefined : key);
    }
  };
  return new Promise((resolve) => {
    request.onsuccess = () => {
      request.result.close();
      resolve(stores);
    };
  });
}
