import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { type ByteSource, readAhead } from '../formats/audio/byte-source.ts';
import { onDisk } from './file-names.ts';

export const STANDARD_INPUT = '-';

export interface FileSource extends ByteSource {
  close(): Promise<void>;
}

/** Holds only what lies after the start of the last read. */
function pipeSource(stream: Readable): FileSource {
  const pieces: AsyncIterator<Buffer> = stream[Symbol.asyncIterator]();
  let held = Buffer.alloc(0);
  let heldStart = 0;
  return {
    size: Number.POSITIVE_INFINITY,
    async read(start, length) {
      if (start < heldStart) throw new Error('This file cannot be read from a pipe. Save it, and give its name.');
      for (;;) {
        const passed = Math.min(start - heldStart, held.length);
        held = held.subarray(passed);
        heldStart += passed;
        if (heldStart === start && held.length >= length) break;
        const next = await pieces.next();
        if (next.done) break;
        held = Buffer.concat([held, next.value]);
      }
      return held.subarray(0, length);
    },
    close: async () => void stream.destroy(),
  };
}

/** A file, a named pipe or standard input. */
export async function openFileSource(path: string): Promise<FileSource> {
  if (path === STANDARD_INPUT) return pipeSource(process.stdin);
  const file = await open(onDisk(path));
  const status = await file.stat();
  if (!status.isFile()) return pipeSource(file.createReadStream());
  async function read(start: number, length: number) {
    const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, start);
    return buffer.subarray(0, bytesRead);
  }
  return { ...readAhead({ size: status.size, read }), close: () => file.close() };
}
