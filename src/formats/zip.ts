import {
  BlobReader,
  ZipReader,
  ZipWriter,
  type ZipWriterConstructorOptions,
} from '@zip.js/zip.js/lib/zip-core-native.js';

export { BlobReader, type FileEntry, TextReader } from '@zip.js/zip.js/lib/zip-core-native.js';

/** The library's workers are made from `blob:` URLs, which a content security policy may forbid. */
const IN_THIS_THREAD = { useWebWorkers: false };

export const zipReader = (zip: Blob) => new ZipReader(new BlobReader(zip), IN_THIS_THREAD);

export const zipWriter = (to: WritableStream, options: ZipWriterConstructorOptions = {}) =>
  new ZipWriter(to, { ...IN_THIS_THREAD, ...options });

const PART_BYTES = 1 << 23;

/** Gathers a stream in small Blobs, which the browser can move to disk, so that the page never holds much of it. */
export function blobSink(maxBytes = Number.POSITIVE_INFINITY) {
  const parts: Blob[] = [];
  let chunks: Uint8Array<ArrayBuffer>[] = [];
  let [size, sizeInParts] = [0, 0];
  const writable = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(chunk) {
      size += chunk.length;
      if (size > maxBytes) throw new Error('It is longer than it says.');
      chunks.push(chunk);
      if (size - sizeInParts < PART_BYTES) return;
      parts.push(new Blob(chunks));
      [chunks, sizeInParts] = [[], size];
    },
  });
  return { writable, blob: (type = '') => new Blob([...parts, ...chunks], { type }) };
}
