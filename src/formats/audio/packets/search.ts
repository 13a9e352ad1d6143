import type { ByteSource } from '../byte-source.ts';

const WINDOW_BYTES = 1 << 16;

/**
 * The first place from `from` on that holds `firstByte` and passes `test`, which may look `reachBytes` further;
 * undefined if there is none.
 */
export async function search(
  source: ByteSource,
  from: number,
  { firstByte, reachBytes }: { firstByte: number; reachBytes: number },
  test: (bytes: Uint8Array, at: number) => boolean,
): Promise<number | undefined> {
  for (let start = from; start < source.size; start += WINDOW_BYTES) {
    const bytes = await source.read(start, WINDOW_BYTES + reachBytes);
    for (let at = bytes.indexOf(firstByte); at >= 0 && at < WINDOW_BYTES; at = bytes.indexOf(firstByte, at + 1))
      if (test(bytes, at)) return start + at;
  }
  return undefined;
}
