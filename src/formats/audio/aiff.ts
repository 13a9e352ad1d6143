// AIFF and AIFF-C files.
import { AudioFileError, CONVERT, checkShape, damaged } from './audio-stream.ts';
import { type Parser, textAt, viewOf } from './byte-source.ts';
import { type Chunk, chunksOf } from './chunks.ts';
import { appleImaEncoding } from './codecs/adpcm.ts';
import { type PcmFormat, pcmEncoding } from './codecs/pcm.ts';
import { isPlaceholderLength, type SampleLayout } from './sample-layout.ts';

const COMPRESSIONS = new Map<string, Partial<PcmFormat>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { littleEndian: true }],
  ['in24', { sampleBytes: 3 }],
  ['in32', { sampleBytes: 4 }],
  ['raw ', { kind: 'unsigned' }],
  ['fl32', { kind: 'float', sampleBytes: 4 }],
  ['fl64', { kind: 'float', sampleBytes: 8 }],
  ['alaw', { kind: 'a-law', sampleBytes: 1 }],
  ['ulaw', { kind: 'mu-law', sampleBytes: 1 }],
]);

export const isAiff = (head: Uint8Array): boolean => textAt(head, 0) === 'FORM' && /^AIF[FC]$/.test(textAt(head, 8));

/** An 80-bit float: a 15-bit exponent, then a mantissa whose leading 1 is written out. */
const readExtended = (view: DataView, at: number): number =>
  (view.getUint32(at + 2) + view.getUint32(at + 6) / 2 ** 32) * 2 ** (view.getUint16(at) - 16383 - 31);

function readCommon(
  bytes: Uint8Array,
  isCompressed: boolean,
): Pick<SampleLayout, 'sampleRate' | 'channelCount' | 'encoding'> {
  if (bytes.length < 18) throw damaged('its header is incomplete');
  const view = viewOf(bytes);
  const channelCount = view.getUint16(0);
  const bits = view.getUint16(6);
  // Early Macintosh rates are not whole numbers. Rounding them moves a pitch by under 0.1 cent.
  const sampleRate = Math.round(readExtended(view, 8));
  checkShape(sampleRate, channelCount);
  const compression = isCompressed && bytes.length >= 22 ? textAt(bytes, 18).toLowerCase() : 'none';
  const format = COMPRESSIONS.get(compression);
  const encoding =
    compression === 'ima4'
      ? appleImaEncoding(channelCount)
      : format && pcmEncoding({ kind: 'signed', sampleBytes: Math.ceil(bits / 8), ...format }, channelCount);
  if (!encoding) {
    throw new AudioFileError(
      `This AIFF encoding (${compression.replace(/\W/g, '')}, ${bits} bits) cannot be read. ${CONVERT}`,
    );
  }
  return { sampleRate, channelCount, encoding };
}

export function* parseAiff(fileBytes: number): Parser<SampleLayout> {
  const isCompressed = textAt(yield [0, 12], 8) === 'AIFC';
  let common: ReturnType<typeof readCommon> | undefined;
  let sound: Chunk | undefined;
  const nextChunk = chunksOf(false, fileBytes);
  while (!common || !sound) {
    const chunk = yield* nextChunk();
    if (chunk.name === 'COMM') common = readCommon(yield [chunk.start, Math.min(chunk.bytes, 22)], isCompressed);
    else if (chunk.name === 'SSND') sound = chunk;
  }
  const offset = yield [sound.start, 4];
  if (offset.length < 4) throw damaged('it ends before the audio begins');
  const skipped = 8 + viewOf(offset).getUint32(0);
  const unfilled = sound.bytes <= skipped || isPlaceholderLength(sound.bytes);
  const dataBytes = unfilled ? Number.POSITIVE_INFINITY : sound.bytes - skipped;
  return { ...common, dataStart: sound.start + skipped, dataBytes, warnings: [] };
}
