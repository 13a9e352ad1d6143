// MP3 and ADTS are bare runs of frames. They have no clock, and files of any rate can be joined end to end.
import { type ByteSource, textAt, viewOf } from '../byte-source.ts';
import { SAMPLE_RATES } from '../codecs/aac/bands.ts';
import { id3Bytes, type MpegFrame, mpegFrameAt } from '../sniff.ts';
import type { PacketRun, PacketRuns } from './packet-run.ts';
import { search } from './search.ts';

const RUN_BYTES = 8192;
const MAX_FRAME_BYTES = 8192;
const FRAMES_TO_AGREE = 3;
/** Less than this between two files is padding. */
const LEAST_DAMAGE_BYTES = 16;
const XING_SEARCH_BYTES = 64;

function adtsFrameAt(bytes: Uint8Array, at: number): MpegFrame | undefined {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xf6) !== 0xf0) return undefined;
  const sampleRate = SAMPLE_RATES[(bytes[at + 2] >> 2) & 15];
  const layout = ((bytes[at + 2] & 1) << 2) | (bytes[at + 3] >> 6);
  const length = ((bytes[at + 3] & 3) << 11) | (bytes[at + 4] << 3) | (bytes[at + 5] >> 5);
  return sampleRate && length > 7
    ? { length, sampleRate, channelCount: layout === 7 ? 8 : layout, samples: 1024 }
    : undefined;
}

const FRAME_READERS = { mp3: mpegFrameAt, adts: adtsFrameAt };
type Kind = keyof typeof FRAME_READERS;

const isAlike = (a: MpegFrame, b: MpegFrame | undefined) =>
  a.sampleRate === b?.sampleRate && a.channelCount === b.channelCount;

/** The length of the ID3 or APE tag that begins these bytes; 0 if none does. */
function tagBytes(head: Uint8Array): number {
  if (textAt(head, 0, 3) === 'TAG') return 128;
  if (textAt(head, 0, 8) === 'APETAGEX' && head.length >= 32)
    return 32 + (head[23] & 0x20 ? viewOf(head).getUint32(12, true) : 0);
  return id3Bytes(head);
}

/** An encoder's first frame may hold no sound, but the number of frames that follow. */
function statedFrameCount(frame: Uint8Array): number | undefined {
  // Comparing bytes first spares making a string of every frame.
  const head = frame.subarray(0, XING_SEARCH_BYTES);
  const at = head.includes(0x6e) ? textAt(head, 0, XING_SEARCH_BYTES).search(/(Xing|Info)\0\0\0/) : -1;
  return at >= 0 && at + 12 <= frame.length && frame[at + 7] & 1 ? viewOf(frame).getUint32(at + 8) : undefined;
}

interface Stretch {
  frames: Uint8Array[];
  format: MpegFrame;
  /** Unreadable bytes before these frames. */
  skippedBytes: number;
  /** Set where an encoder's own first frame begins the stretch. */
  statedFrames?: number;
  next: number;
}

/** A few frames at a time, all of one format. Returns whether the last one is whole. */
async function* stretchesOf(kind: Kind, source: ByteSource, from: number): AsyncGenerator<Stretch, boolean> {
  const frameAt = FRAME_READERS[kind];
  const startsRun = (bytes: Uint8Array, start: number) => {
    const first = frameAt(bytes, start);
    let at = start;
    for (let count = 0; count < FRAMES_TO_AGREE && at !== bytes.length; count++) {
      const frame = frameAt(bytes, at);
      if (!frame || !isAlike(frame, first)) return false;
      at += frame.length;
    }
    return true;
  };
  const reachBytes = FRAMES_TO_AGREE * MAX_FRAME_BYTES;
  let known: MpegFrame | undefined;
  let skippedBytes = 0;
  for (let at = from; at < source.size;) {
    const bytes = await source.read(at, RUN_BYTES + reachBytes);
    const format = frameAt(bytes, 0);
    if (!format || !(isAlike(format, known) || startsRun(bytes, 0))) {
      const tag = tagBytes(bytes);
      const next = tag > 0 ? at + tag : await search(source, at + 1, { firstByte: 0xff, reachBytes }, startsRun);
      if (next === undefined) return true;
      if (tag === 0) skippedBytes += next - at;
      at = next;
      continue;
    }
    if (format.length > bytes.length) return false;
    const stretch: Stretch = { frames: [], format, skippedBytes, next: at };
    let end = 0;
    for (let frame: MpegFrame | undefined = format; frame && isAlike(format, frame); frame = frameAt(bytes, end)) {
      if (end >= RUN_BYTES || end + frame.length > bytes.length) break;
      const data = bytes.subarray(end, end + frame.length);
      const stated = kind === 'mp3' ? statedFrameCount(data) : undefined;
      if (stated !== undefined && end > 0) break;
      stretch.statedFrames ??= stated;
      stretch.frames.push(data);
      end += frame.length;
    }
    at += end;
    yield { ...stretch, next: at };
    [known, skippedBytes] = [format, 0];
  }
  return true;
}

/** What lies from `from` to the end of the file, or to the next file that was joined on. */
async function countRest(kind: Kind, source: ByteSource, from: number, format: MpegFrame) {
  const rest = { frames: 0, skippedBytes: 0 };
  for await (const stretch of stretchesOf(kind, source, from)) {
    if (stretch.statedFrames !== undefined || !isAlike(stretch.format, format)) break;
    rest.frames += stretch.frames.length;
    rest.skippedBytes += stretch.skippedBytes;
  }
  return rest;
}

export async function* mpegRuns(kind: Kind, source: ByteSource): PacketRuns {
  const stretches = stretchesOf(kind, source, 0);
  let format: MpegFrame | undefined;
  // Of the present file, where several are joined.
  let read = { frames: 0, bytes: 0, least: 0, most: 0, statedFrames: Number.NaN };
  let bytesPerLostFrame: number | undefined;
  for (let step = await stretches.next(); ; step = await stretches.next()) {
    if (step.done) return step.value ? 'whole' : 'cut';
    const { frames, skippedBytes, statedFrames, next } = step.value;
    const run: PacketRun = { packets: frames };
    if (!format || statedFrames !== undefined || !isAlike(format, step.value.format)) {
      if (format) run.setup = { ...step.value.format, description: new Uint8Array(0) };
      read = { frames: 0, bytes: 0, least: MAX_FRAME_BYTES, most: 0, statedFrames: (statedFrames ?? Number.NaN) + 1 };
      bytesPerLostFrame = undefined;
    } else if (skippedBytes >= LEAST_DAMAGE_BYTES) {
      const usualBytes = read.bytes / read.frames;
      if (bytesPerLostFrame === undefined && read.statedFrames > 0) {
        const rest = await countRest(kind, source, next, format);
        const missing = read.statedFrames - read.frames - frames.length - rest.frames;
        // A file that is also cut short misses more frames than the damage can have held.
        const each = (skippedBytes + rest.skippedBytes) / missing;
        if (each > usualBytes / 3) bytesPerLostFrame = each;
        else read.statedFrames = Number.NaN;
      }
      const lostFrames = Math.round(skippedBytes / (bytesPerLostFrame ?? usualBytes));
      const isEstimate = bytesPerLostFrame === undefined && read.most > read.least + 1;
      run.lost = { seconds: (lostFrames * format.samples) / format.sampleRate, isEstimate };
      run.followsDamage = true;
    }
    format = step.value.format;
    for (const { length } of frames) {
      read.frames++;
      read.bytes += length;
      [read.least, read.most] = [Math.min(read.least, length), Math.max(read.most, length)];
    }
    yield run;
  }
}
