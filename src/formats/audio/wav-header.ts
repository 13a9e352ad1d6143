// RIFF, RIFX (big-endian) and RF64 or BW64 (over 4 GB) WAVE files.
import { AudioFileError, CONVERT, checkShape, damaged } from './audio-stream.ts';
import { type Parser, textAt, viewOf } from './byte-source.ts';
import { chunksOf, isChunkName } from './chunks.ts';
import { imaEncoding, microsoftEncoding } from './codecs/adpcm.ts';
import { type FixedEncoding, type PcmFormat, pcmEncoding } from './codecs/pcm.ts';
import { isPlaceholderLength, type SampleLayout } from './sample-layout.ts';

/** An MPEG stream wrapped in a WAV file has no encoding of ours. */
export type WavLayout = Omit<SampleLayout, 'encoding'> & { encoding: FixedEncoding | 'mpeg' };

const PCM_KINDS: Record<number, PcmFormat['kind']> = { 1: 'signed', 3: 'float', 6: 'a-law', 7: 'mu-law' };
const MICROSOFT_ADPCM = 2;
const IMA_ADPCM = 0x11;
const MPEG_TAGS = [0x50, 0x55];
const EXTENSIBLE = 0xfffe;
const MAX_DATA_BYTES = 2 ** 40;
/** Less than this after the stated end is a tag or padding, not audio. */
const MAX_TRAILER_BYTES = 4096;

export const isWav = (head: Uint8Array): boolean =>
  /^(RIFF|RIFX|RF64|BW64)$/.test(textAt(head, 0)) && textAt(head, 8) === 'WAVE';

function readFormat(
  bytes: Uint8Array,
  littleEndian: boolean,
): Pick<WavLayout, 'sampleRate' | 'channelCount' | 'encoding'> {
  if (bytes.length < 16) throw damaged('its header is incomplete');
  const view = viewOf(bytes);
  const [outerTag, channelCount, packetBytes, bits] = [0, 2, 12, 14].map((at) => view.getUint16(at, littleEndian));
  const sampleRate = view.getUint32(4, littleEndian);
  checkShape(sampleRate, channelCount);
  // Big-endian writers disagree on whether the first field of the subformat has two bytes or four.
  const extended = outerTag === EXTENSIBLE && bytes.length >= 28;
  const tag = extended ? view.getUint16(24, littleEndian) || view.getUint16(26, littleEndian) : outerTag;
  let encoding: WavLayout['encoding'] | undefined;
  if (tag in PCM_KINDS) {
    const needed = Math.ceil(bits / 8);
    const stated = packetBytes / channelCount;
    const sampleBytes = Number.isInteger(stated) && stated > needed && stated < 2 * needed ? stated : needed;
    const kind = PCM_KINDS[tag] === 'signed' && sampleBytes === 1 ? 'unsigned' : PCM_KINDS[tag];
    encoding = pcmEncoding({ kind, sampleBytes, littleEndian }, channelCount);
  } else if (tag === IMA_ADPCM && bits === 4) encoding = imaEncoding(packetBytes, channelCount);
  else if (tag === MICROSOFT_ADPCM) encoding = microsoftEncoding(packetBytes, channelCount);
  else if (MPEG_TAGS.includes(tag)) encoding = 'mpeg';
  if (!encoding) {
    throw new AudioFileError(
      `This WAV encoding (format 0x${tag.toString(16)}, ${bits} bits) cannot be read. ${CONVERT.replace('WAV', 'PCM WAV')}`,
    );
  }
  return { sampleRate, channelCount, encoding };
}

/** Whether audio goes on past `end`, as when a recorder stopped before it had updated the header. */
function* audioContinues(end: number, fileBytes: number): Parser<boolean> {
  if (!Number.isFinite(fileBytes) || fileBytes - end < MAX_TRAILER_BYTES) return false;
  const next = yield [end, 9];
  const chunkAt = (at: number) => isChunkName(next, at) && end + viewOf(next).getUint32(at + 4, true) <= fileBytes;
  return !chunkAt(0) && !chunkAt(1) && !/^\0?(ID3|TAG|APET|RIFF|LIST|id3 |cue )/.test(textAt(next, 0, 5));
}

export function* parseWav(fileBytes: number): Parser<WavLayout> {
  const head = yield [0, 12];
  if (!isWav(head)) throw new AudioFileError('This is not a WAV file.');
  const littleEndian = textAt(head, 0) !== 'RIFX';
  let riffBytes = viewOf(head).getUint32(4, littleEndian);
  let format: ReturnType<typeof readFormat> | undefined;
  let data: { start: number; bytes: number } | undefined;
  let longDataBytes: number | undefined;
  const nextChunk = chunksOf(littleEndian, fileBytes);
  while (!format || !data) {
    const chunk = yield* nextChunk();
    if (chunk.name === 'fmt ') format = readFormat(yield [chunk.start, Math.min(chunk.bytes, 40)], littleEndian);
    else if (chunk.name === 'data') data = chunk;
    else if (chunk.name === 'ds64') {
      const sizes = yield [chunk.start, 16];
      if (sizes.length < 16) throw damaged('its header is incomplete');
      [riffBytes, longDataBytes] = [0, 8].map((at) => Number(viewOf(sizes).getBigInt64(at, true)));
    }
  }
  const isLong = longDataBytes !== undefined && data.bytes === 0xffff_ffff;
  let dataBytes = isLong ? (longDataBytes as number) : data.bytes;
  if (dataBytes > MAX_DATA_BYTES || dataBytes < -1) throw damaged(`it claims an impossible size, ${dataBytes} bytes`);
  const warnings: string[] = [];
  const end = data.start + dataBytes;
  // A file that is empty on purpose has a true overall length, and may go on with other chunks.
  const isEmpty = dataBytes === 0 && riffBytes + 8 === fileBytes && isChunkName(yield [end, 4], 0);
  if ((dataBytes <= 0 && !isEmpty) || (!isLong && isPlaceholderLength(dataBytes) && end !== fileBytes)) {
    dataBytes = Number.POSITIVE_INFINITY;
  } else if (riffBytes + 8 <= end + 1 && (yield* audioContinues(end, fileBytes))) {
    dataBytes = Number.POSITIVE_INFINITY;
    warnings.push('The file is longer than its header says. Using all of it.');
  }
  return { ...format, dataStart: data.start, dataBytes, warnings };
}
