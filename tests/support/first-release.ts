// What release 0.1 (commit aae8fc9) stored and exported in Chromium, from generated sound. Never rewrite these files.
import { readFileSync } from 'node:fs';

export const released = (name: string) => readFileSync(`tests/fixtures/release-0.1/${name}`, 'utf8');

/** The Blobs are in base 64, and the Float64Arrays are lists. */
export const STORED = {
  database: JSON.parse(released('database.json')),
  settings: JSON.parse(released('local-storage.json')),
};

/** Puts `STORED` back as that release left it. It also runs in a page, so it uses nothing from outside itself. */
export function storeAsReleased({ database, settings }) {
  for (const [key, text] of Object.entries(settings)) localStorage.setItem(key, text);
  const request = indexedDB.open(database.name, database.version);
  request.onupgradeneeded = () => {
    const takes = request.result.createObjectStore('takes', { keyPath: 'id' });
    const pieces = request.result.createObjectStore('pieces');
    for (const take of database.takes) takes.put(take);
    for (const { key, ...piece } of database.pieces) {
      for (const column of ['f0', 'confidence', 'levelsDb']) piece[column] = Float64Array.from(piece[column]);
      pieces.put({ ...piece, audio: new Blob([Uint8Array.from(atob(piece.audio), (c) => c.charCodeAt(0))]) }, key);
    }
  };
  return new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())));
}

export const piecesOf = (id: string) => STORED.database.pieces.filter(({ key }) => key[0] === id);

export const soundOf = (id: string) => Buffer.concat(piecesOf(id).map(({ audio }) => Buffer.from(audio, 'base64')));
