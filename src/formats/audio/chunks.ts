// The chunks of WAV and AIFF files: a name, a length, and that many bytes padded to an even number.
import { damaged } from './audio-stream.ts';
import { type Parser, textAt, viewOf } from './byte-source.ts';

export interface Chunk {
  name: string;
  start: number;
  bytes: number;
}

const MAX_CHUNKS = 10_000;

export const isChunkName = (bytes: Uint8Array, at: number): boolean => /^\w[ -~]{3}$/.test(textAt(bytes, at));

/** Gives a parser for each chunk in turn. It is asked only for chunks that must exist, so the end is an error. */
export function chunksOf(littleEndian: boolean, fileBytes: number): () => Parser<Chunk> {
  let previous: Chunk = { name: '', start: 12, bytes: 0 };
  let count = 0;
  return function* nextChunk() {
    const end = previous.start + previous.bytes;
    if (++count > MAX_CHUNKS) throw damaged('no audio follows its header');
    const bytes = end < fileBytes ? yield [end, 8 + (previous.bytes & 1)] : new Uint8Array(0);
    // Some writers leave out the padding.
    const padding = previous.bytes & 1 && !isChunkName(bytes, 0) ? 1 : 0;
    if (bytes.length < padding + 8) throw damaged('it ends before the audio begins');
    previous = {
      name: textAt(bytes, padding),
      start: end + padding + 8,
      bytes: viewOf(bytes).getUint32(padding + 4, littleEndian),
    };
    return previous;
  };
}
