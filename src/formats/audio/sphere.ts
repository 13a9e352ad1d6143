// NIST SPHERE, the format of TIMIT and other speech corpora, often under the name .wav: lines of text, then samples.
import { decodeText } from '../text.ts';
import { AudioFileError, checkShape, damaged } from './audio-stream.ts';
import { type Parser, textAt } from './byte-source.ts';
import { type PcmFormat, pcmEncoding } from './codecs/pcm.ts';
import type { SampleLayout } from './sample-layout.ts';

const MAX_HEADER_BYTES = 1 << 16;
const CODINGS = new Map<string, PcmFormat['kind']>([
  ['pcm', 'signed'],
  ['ulaw', 'mu-law'],
  ['mu-law', 'mu-law'],
  ['alaw', 'a-law'],
]);

export const isSphere = (head: Uint8Array): boolean => textAt(head, 0, 7) === 'NIST_1A';

export function* parseSphere(): Parser<SampleLayout> {
  const dataStart = Number.parseInt(textAt(yield [0, 16], 8, 8), 10);
  if (!(dataStart >= 16 && dataStart <= MAX_HEADER_BYTES)) throw damaged('its header is incomplete');
  const header = decodeText(yield [0, dataStart]);
  const field = (name: string) => new RegExp(`^${name} +-\\w+ +(\\S+)`, 'm').exec(header)?.[1];
  const sampleRate = Math.round(Number(field('sample_rate') ?? 0));
  const channelCount = Math.round(Number(field('channel_count') ?? 1));
  checkShape(sampleRate, channelCount);
  const byteOrder = field('sample_byte_format') ?? '01';
  const coding = byteOrder.startsWith('shortpack') ? 'shortpack' : (field('sample_coding') ?? 'pcm').toLowerCase();
  const kind = CODINGS.get(coding);
  const sampleBytes = Math.round(Number(field('sample_n_bytes') ?? (kind === 'signed' ? 2 : 1))) || 0;
  const encoding = kind && pcmEncoding({ kind, sampleBytes, littleEndian: byteOrder.startsWith('0') }, channelCount);
  if (!encoding) {
    const name = coding.replace(/[^\w,.-]/g, '').slice(0, 40);
    throw new AudioFileError(`This SPHERE encoding (${name}) cannot be read. Convert it to WAV with sph2pipe.`);
  }
  const sampleCount = Math.floor(Number(field('sample_count')));
  const dataBytes = sampleCount > 0 ? sampleCount * encoding.packetBytes : Number.POSITIVE_INFINITY;
  return { sampleRate, channelCount, encoding, dataStart, dataBytes, warnings: [] };
}
