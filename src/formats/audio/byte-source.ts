/** The bytes of a file, read a piece at a time so that a long recording is never in memory at once. */
export interface ByteSource {
  /** Infinity for a pipe, where no read may start before the previous one did. */
  readonly size: number;
  /** Gives fewer bytes than were asked for only at the end. */
  read(start: number, length: number): Promise<Uint8Array>;
}

const READ_AHEAD_BYTES = 1 << 18;

export const bytesSource = (bytes: Uint8Array): ByteSource => ({
  size: bytes.length,
  read: async (start, length) => bytes.subarray(start, start + length),
});

/** Makes few large reads of many small ones, because each is a round trip to another thread or process. */
export function readAhead({ size, read }: ByteSource): ByteSource {
  let held: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array(0) };
  return {
    size,
    async read(start, length) {
      const end = Math.min(start + length, size);
      if (end <= start) return new Uint8Array(0);
      let piece = held;
      if (start < piece.start || end > piece.start + piece.bytes.length) {
        const wanted = Math.min(Math.max(length, READ_AHEAD_BYTES), size - start);
        piece = held = { start, bytes: await read(start, wanted) };
      }
      return piece.bytes.subarray(start - piece.start, end - piece.start);
    },
  };
}

export const blobSource = (blob: Blob): ByteSource =>
  readAhead({
    size: blob.size,
    read: async (start, length) => new Uint8Array(await blob.slice(start, start + length).arrayBuffer()),
  });

/** The part of a source from `start` on. */
export const sliceSource = (source: ByteSource, start: number, length = Number.POSITIVE_INFINITY): ByteSource => ({
  size: Math.max(0, Math.min(length, source.size - start)),
  read: (at, wanted) => source.read(start + at, Math.max(0, Math.min(wanted, length - at))),
});

/** A source that can be read in any order: a pipe is read to its end and held. */
export async function seekable(source: ByteSource): Promise<ByteSource> {
  if (Number.isFinite(source.size)) return source;
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let at = 0; ; at += READ_AHEAD_BYTES) {
    const piece = await source.read(at, READ_AHEAD_BYTES);
    pieces.push(new Uint8Array(piece));
    if (piece.length < READ_AHEAD_BYTES) return blobSource(new Blob(pieces));
  }
}

/** A parser that asks for bytes by yielding their place, so that one text serves both memory and streams. */
export type Parser<Result> = Generator<[start: number, length: number], Result, Uint8Array>;

export function parseBytes<Result>(parser: Parser<Result>, bytes: Uint8Array): Result {
  let step = parser.next();
  while (!step.done) step = parser.next(bytes.subarray(step.value[0], step.value[0] + step.value[1]));
  return step.value;
}

export async function parseSource<Result>(parser: Parser<Result>, source: ByteSource): Promise<Result> {
  let step = parser.next();
  while (!step.done) step = parser.next(await source.read(...step.value));
  return step.value;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const textAt = (bytes: Uint8Array, start: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(start, start + length));
