// Ogg's pages, RFC 3533. The demuxer stops at the first that is damaged, so they are read here.
import { type ByteSource, textAt, viewOf } from '../byte-source.ts';
import { checksum } from './checksum.ts';
import type { PacketRuns } from './packet-run.ts';
import { search } from './search.ts';

const HEADER_BYTES = 27;
const MAX_PAGE_BYTES = HEADER_BYTES + 255 + 255 * 255;
const FLAG = { continued: 1, first: 2, last: 4 };
const CHECKSUM_AT = 22;
const crc32 = checksum(32, 0x04c11db7);

export interface OggStream {
  codec: string;
  /** A page's granule position counts samples at this rate, including those that the decoder drops at the start. */
  sampleRate: number;
  skippedSeconds: number;
}

/** The page that starts at `at`, if one does and is whole. */
function pageAt(bytes: Uint8Array, at: number) {
  if (textAt(bytes, at) !== 'OggS' || at + HEADER_BYTES > bytes.length) return undefined;
  const lacing = bytes.subarray(at + HEADER_BYTES, at + HEADER_BYTES + bytes[at + HEADER_BYTES - 1]);
  const bodyStart = HEADER_BYTES + lacing.length;
  const page = new Uint8Array(bytes.subarray(at, at + lacing.reduce((sum, size) => sum + size, bodyStart)));
  const view = viewOf(page);
  const stated = view.getUint32(CHECKSUM_AT, true);
  view.setUint32(CHECKSUM_AT, 0);
  // Some writers leave the checksum out.
  if (
    stated === 0
      ? at + page.length < bytes.length && textAt(bytes, at + page.length) !== 'OggS'
      : crc32(page) !== stated
  )
    return undefined;
  return {
    length: page.length,
    flags: page[5],
    granule: Number(view.getBigInt64(6, true)),
    serial: view.getUint32(14, true),
    sequence: view.getUint32(18, true),
    lacing,
    body: page.subarray(bodyStart),
  };
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A run for each page of one stream. */
export async function* oggRuns(source: ByteSource, stream: OggStream): PacketRuns {
  const [signature, headerCount] = stream.codec === 'opus' ? ['OpusHea', 2] : ['\x01vorbis', 3];
  let headersLeft = headerCount;
  let serial: number | undefined;
  let nextSequence: number | undefined;
  /** Undefined while passing over the rest of a packet whose start was lost. */
  let parts: Uint8Array[] | undefined = [];
  let followsDamage = false;
  let hasEnded = false;
  for (let at: number | undefined = 0; at !== undefined && at < source.size;) {
    const page = pageAt(await source.read(at, MAX_PAGE_BYTES), 0);
    if (!page) {
      at = await search(
        source,
        at + 1,
        { firstByte: 0x4f, reachBytes: MAX_PAGE_BYTES },
        (...place) => !!pageAt(...place),
      );
      continue;
    }
    at += page.length;
    if (page.flags & FLAG.first && headersLeft === 0) return 'chained';
    if (page.flags & FLAG.first && textAt(page.body, 0, signature.length) === signature) serial ??= page.serial;
    if (page.serial !== serial) continue;
    const isBroken = page.sequence !== (nextSequence ?? page.sequence);
    followsDamage ||= isBroken;
    nextSequence = page.sequence + 1;
    if (isBroken || !(page.flags & FLAG.continued)) parts = page.flags & FLAG.continued ? undefined : [];
    const packets: Uint8Array[] = [];
    let from = 0;
    for (const size of page.lacing) {
      parts?.push(page.body.subarray(from, from + size));
      from += size;
      if (size === 255) continue;
      if (parts && headersLeft > 0) headersLeft--;
      else if (parts) packets.push(joined(parts));
      parts = [];
    }
    hasEnded = (page.flags & FLAG.last) !== 0;
    if (packets.length === 0) continue;
    const endSeconds = page.granule > 0 ? page.granule / stream.sampleRate - stream.skippedSeconds : undefined;
    yield { packets, endSeconds, followsDamage };
    followsDamage = false;
  }
  return hasEnded ? 'whole' : 'cut';
}
