// The worker's tasks for Sing. The readers of songs are loaded only when one is opened.
import type { ReadSongOptions } from '../../formats/songs/song.ts';
import { decodeRecording } from './read-file.ts';

const HASHED_BYTES = 1 << 22;

export const songTasks = {
  decodeRecording,

  openSong: async (files: File[]) => (await import('../../formats/songs/open-song.ts')).openSong(files),

  readSongAgain: async (file: Blob, options: ReadSongOptions) =>
    (await import('../../formats/songs/read-song.ts')).readSongFile(file, options),

  /** The same for the same bytes. `crypto.subtle` is missing on an insecure origin, so it is a pair of FNV-1a hashes. */
  async fileIdOf(file: File): Promise<string> {
    let [first, second] = [0x811c9dc5, 0x811c9dc5];
    for (let at = 0; at < file.size; at += HASHED_BYTES) {
      const bytes = new Uint8Array(await file.slice(at, at + HASHED_BYTES).arrayBuffer());
      for (let n = 0; n < bytes.length; n++) {
        first = Math.imul(first ^ bytes[n], 0x01000193);
        second = Math.imul(second ^ bytes[n], 0x5bd1e995);
      }
    }
    const extension = /\.\w{1,10}$/.exec(file.name.toLowerCase()) ?? '';
    return [first >>> 0, second >>> 0, file.size].map((part) => part.toString(36)).join('_') + extension;
  },
};
