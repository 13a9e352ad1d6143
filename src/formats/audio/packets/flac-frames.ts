// FLAC's frames, RFC 9639 section 9. Each is numbered, so those after damage still know their time.
import { type ByteSource, viewOf } from '../byte-source.ts';
import { checksum } from './checksum.ts';
import type { PacketRuns } from './packet-run.ts';
import { search } from './search.ts';

const MAX_HEADER_BYTES = 16;
/** Where a stream does not state its length, a frame this far ahead is chance bytes. */
const MAX_LOST_SECONDS = 600;
const crc8 = checksum(8, 0x07);
const crc16 = checksum(16, 0x8005);

async function readStreamInfo(source: ByteSource) {
  const info = viewOf(await source.read(8, 18));
  let framesStart = 4;
  for (let isLast = false; !isLast && framesStart + 4 <= source.size;) {
    const header = viewOf(await source.read(framesStart, 4)).getUint32(0);
    isLast = header >>> 31 === 1;
    framesStart += 4 + (header & 0xffffff);
  }
  const blockSamples = info.getUint16(2);
  const channelCount = ((info.getUint8(12) >> 1) & 7) + 1;
  return {
    framesStart,
    blockSamples,
    // A frame is never longer than its samples written out.
    maxFrameBytes: 4.25 * Math.max(blockSamples, 4096) * channelCount + 2 * MAX_HEADER_BYTES,
    sampleRate: info.getUint32(10) >>> 12,
    totalSamples: (info.getUint8(13) & 15) * 2 ** 32 + info.getUint32(14) || Number.POSITIVE_INFINITY,
  };
}

/** The samples that the frame at `at` holds, if a frame starts there. */
function spanAt(bytes: Uint8Array, at: number, blockSamples: number): { from: number; to: number } | undefined {
  if (bytes[at] !== 0xff || bytes[at + 1] >> 1 !== 0x7c) return undefined;
  const [sizeCode, rateCode] = [bytes[at + 2] >> 4, bytes[at + 2] & 15];
  // The number is written as UTF-8 writes a letter.
  const ones = Math.clz32(~bytes[at + 4] << 24);
  if (sizeCode === 0 || ones === 1 || ones > 7) return undefined;
  let number = bytes[at + 4] & (0x7f >> ones);
  let end = at + 5;
  for (let left = ones - 1; left > 0; left--) number = 64 * number + (bytes[end++] & 0x3f);
  let length = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6) length = bytes[end++] + 1;
  if (sizeCode === 7) length = 256 * bytes[end++] + bytes[end++] + 1;
  end += rateCode === 12 ? 1 : rateCode > 12 ? 2 : 0;
  if (crc8(bytes.subarray(at, end)) !== bytes[end]) return undefined;
  const from = bytes[at + 1] & 1 ? number : number * blockSamples;
  return { from, to: from + length };
}

/** A run for each frame that is whole. */
export async function* flacRuns(source: ByteSource): PacketRuns {
  const { framesStart, blockSamples, maxFrameBytes, sampleRate, totalSamples } = await readStreamInfo(source);
  const headerSearch = { firstByte: 0xff, reachBytes: MAX_HEADER_BYTES };
  let followsDamage = false;
  let at = await search(source, framesStart, headerSearch, (bytes, i) => !!spanAt(bytes, i, blockSamples));
  while (at !== undefined) {
    const bytes = await source.read(at, Math.ceil(maxFrameBytes));
    const { from, to } = spanAt(bytes, 0, blockSamples) as { from: number; to: number };
    let length = bytes.indexOf(0xff, 1);
    while (length > 0 && spanAt(bytes, length, blockSamples)?.from !== to) length = bytes.indexOf(0xff, length + 1);
    const latest = Number.isFinite(totalSamples) ? totalSamples : to + MAX_LOST_SECONDS * sampleRate;
    const isLater = (within: Uint8Array, i: number) => {
      const later = spanAt(within, i, blockSamples);
      return later !== undefined && later.from >= to && later.to <= latest && within[i + 1] === bytes[1];
    };
    const next: number | undefined =
      length > 0 ? at + length : to === totalSamples ? undefined : await search(source, at + 1, headerSearch, isLater);
    const frame = next === undefined ? bytes : bytes.subarray(0, next - at);
    // Tags may follow the last frame, so that one is left for the decoder to judge.
    const isWhole = next === undefined || crc16(frame) === 0;
    if (isWhole) yield { packets: [frame], startSeconds: from / sampleRate, followsDamage };
    followsDamage = !isWhole || length < 0;
    at = next;
  }
  return 'whole';
}
