// The demuxer stops at a cut without a word. Stepping through a container's outermost units shows whether there is one.
import { type Parser, textAt, viewOf } from './byte-source.ts';

export type WalkedContainer = 'mp4' | 'matroska';

const HEAD_BYTES = 16;
const MATROSKA_PARENTS = ['\x18\x53\x80\x67', '\x1f\x43\xb6\x75'];

export function mp4BoxBytes(head: Uint8Array): number {
  const size = head.length < 8 ? 0 : viewOf(head).getUint32(0);
  if (size === 1 && head.length >= 16) return Number(viewOf(head).getBigUint64(8));
  return size < 8 ? 0 : size;
}

/** A segment or a cluster may not state its length, so the walk goes into them. */
function matroskaElementBytes(head: Uint8Array): number {
  const widthAt = (at: number) => Math.clz32(head[at]) - 23;
  const idBytes = widthAt(0);
  const headerBytes = idBytes + widthAt(idBytes);
  if (idBytes > 4 || headerBytes > idBytes + 8) return 0;
  if (MATROSKA_PARENTS.includes(textAt(head, 0))) return headerBytes;
  const first = head[idBytes] & (0xff >> widthAt(idBytes));
  return headerBytes + head.subarray(idBytes + 1, headerBytes).reduce((size, byte) => 256 * size + byte, first);
}

/** The length of the unit that starts a piece of each container; 0 if none does. */
const UNIT_BYTES: Record<WalkedContainer, (head: Uint8Array) => number> = {
  matroska: matroskaElementBytes,
  mp4: (head) => (/^[ -~]{4}$/.test(textAt(head, 4)) ? mp4BoxBytes(head) : 0),
};

/** `broken` is a file that holds something else where a unit should begin. */
export function* findEnding(container: WalkedContainer, fileBytes: number): Parser<'whole' | 'cut' | 'broken'> {
  let at = 0;
  while (at < fileBytes) {
    const length = UNIT_BYTES[container](yield [at, HEAD_BYTES]);
    if (length === 0) return 'broken';
    at += length;
  }
  return at > fileBytes ? 'cut' : 'whole';
}
