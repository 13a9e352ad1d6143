// Files are known by their content: names lie, and pipes have none.
import { isAiff } from './aiff.ts';
import { type Parser, textAt } from './byte-source.ts';
import { isSphere } from './sphere.ts';
import { isWav } from './wav-header.ts';

export type CompressedContainer = 'flac' | 'ogg' | 'mp4' | 'matroska' | 'adts' | 'mp3';
export type Container = 'wav' | 'aiff' | 'sphere' | CompressedContainer;

export const READABLE_FORMATS = 'WAV, AIFF, FLAC, MP3, Ogg Vorbis, Opus, M4A or WebM';

/** Names that promise audio. They decide only whether an unreadable file in a folder is worth a complaint. */
export const AUDIO_EXTENSIONS = [
  'wav',
  'aif',
  'aiff',
  'aifc',
  'sph',
  'flac',
  'mp3',
  'ogg',
  'oga',
  'opus',
  'm4a',
  'aac',
  'webm',
];

const HEAD_BYTES = 12;
const MPEG_SEARCH_BYTES = 32_768;
const MPEG_FRAMES_TO_AGREE = 4;
const MPEG_RATES = [44100, 48000, 32000];
const MPEG_KILOBITS = {
  version1Layer2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  version1Layer3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  version2: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};

export interface MpegFrame {
  /** In bytes. */
  length: number;
  samples: number;
  sampleRate: number;
  channelCount: number;
}

/** The MPEG layer II or III frame that starts at `at`, if one does. */
export function mpegFrameAt(bytes: Uint8Array, at: number): MpegFrame | undefined {
  if (bytes[at] !== 0xff || bytes[at + 1] >> 5 !== 7) return undefined;
  const rateDivisor = [4, 0, 2, 1][(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  if (rateDivisor === 0 || (layer !== 2 && layer !== 3)) return undefined;
  const table = rateDivisor > 1 ? MPEG_KILOBITS.version2 : MPEG_KILOBITS[`version1Layer${layer}`];
  const sampleRate = MPEG_RATES[(bytes[at + 2] >> 2) & 3] / rateDivisor;
  const samples = layer === 3 && rateDivisor > 1 ? 576 : 1152;
  const length = Math.floor((125 * samples * table[bytes[at + 2] >> 4]) / sampleRate);
  const channelCount = bytes[at + 3] >> 6 === 3 ? 1 : 2;
  return length > 0 ? { length: length + ((bytes[at + 2] >> 1) & 1), samples, sampleRate, channelCount } : undefined;
}

/** The length of the ID3v2 tag that begins these bytes; 0 if none does. */
export function id3Bytes(head: Uint8Array): number {
  if (textAt(head, 0, 3) !== 'ID3' || head.length < 10) return 0;
  const footerBytes = head[5] & 0x10 ? 10 : 0;
  return 10 + footerBytes + head.subarray(6, 10).reduce((size, byte) => 128 * size + (byte & 0x7f), 0);
}

/** MP3 has no signature, and may begin with padding or half a frame, so look for a run of frames. */
function findMpegFrames(bytes: Uint8Array): number | undefined {
  for (let start = 0; start < bytes.length; start++) {
    let frames = 0;
    let at = start;
    for (let frame = mpegFrameAt(bytes, at); frame; frame = mpegFrameAt(bytes, at)) {
      at += frame.length;
      if (++frames === MPEG_FRAMES_TO_AGREE || (start === 0 && frames > 1 && at >= bytes.length)) return start;
    }
  }
  return undefined;
}

function containerOf(head: Uint8Array): Container | undefined {
  if (isWav(head)) return 'wav';
  if (isAiff(head)) return 'aiff';
  if (isSphere(head)) return 'sphere';
  if (textAt(head, 0) === 'fLaC') return 'flac';
  if (textAt(head, 0) === 'OggS') return 'ogg';
  if (textAt(head, 0) === '\x1a\x45\xdf\xa3') return 'matroska';
  if (textAt(head, 4) === 'ftyp' && !/^(hei.|mif1|avi[fs])$/.test(textAt(head, 8))) return 'mp4';
  return head[0] === 0xff && (head[1] & 0xf6) === 0xf0 ? 'adts' : undefined;
}

/** The kind of file, and where it starts after any ID3 tags; undefined if it is not audio that we know. */
export function* sniff(): Parser<{ container: Container; start: number } | undefined> {
  let start = 0;
  let head = yield [0, HEAD_BYTES];
  while (id3Bytes(head) > 0) {
    start += id3Bytes(head);
    head = yield [start, HEAD_BYTES];
  }
  const container = containerOf(head);
  if (container) return { container, start };
  const offset = findMpegFrames(yield [start, MPEG_SEARCH_BYTES]);
  return offset === undefined ? undefined : { container: 'mp3', start: start + offset };
}
