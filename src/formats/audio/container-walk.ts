// The demuxer stops at a cut without a word. Stepping through a container's outermost units shows whether there is one.
import { type Parser, textAt, viewOf } from './byte-source.ts';
import { type CompressedContainer, mpegFrameBytes } from './sniff.ts';

/** Enough for the longest header, that of an Ogg page. */
const HEAD_BYTES = 27 + 255;
const OGG_FIRST_PAGE = 2;
const OGG_LAST_PAGE = 4;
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
const UNIT_BYTES: Record<CompressedContainer, (head: Uint8Array) => number> = {
  adts: (head) => (head[0] === 0xff ? ((head[3] & 3) << 11) | (head[4] << 3) | (head[5] >> 5) : 0),
  flac: () => 0,
  matroska: matroskaElementBytes,
  mp3: (head) => mpegFrameBytes(head, 0),
  mp4: (head) => (/^[ -~]{4}$/.test(textAt(head, 4)) ? mp4BoxBytes(head) : 0),
  ogg: (head) =>
    textAt(head, 0) === 'OggS' ? head.subarray(27, 27 + head[26]).reduce((a, b) => a + b, 27 + (head[26] ?? 0)) : 0,
};

/** `chained` is an Ogg file in which another stream follows the first. */
export function* findEnding(container: CompressedContainer, fileBytes: number): Parser<'whole' | 'cut' | 'chained'> {
  let at = 0;
  let oggFlags = 0;
  while (at < fileBytes) {
    const head = yield [at, HEAD_BYTES];
    const length = UNIT_BYTES[container](head);
    if (length === 0) break;
    if (container === 'ogg' && oggFlags & OGG_LAST_PAGE && head[5] & OGG_FIRST_PAGE) return 'chained';
    oggFlags = head[5];
    at += length;
  }
  return at > fileBytes || (container === 'ogg' && !(oggFlags & OGG_LAST_PAGE)) ? 'cut' : 'whole';
}
