// Compressed files: Mediabunny takes the container apart, and a decoder that is loaded on demand takes the packets.
import {
  ADTS,
  CustomSource,
  EncodedPacketSink,
  FLAC,
  Input,
  type InputAudioTrack,
  Logging,
  LogLevel,
  MATROSKA,
  MP3,
  MP4,
  OGG,
  QTFF,
  WEBM,
} from 'mediabunny';
import { AudioFileError, type AudioStream, CONVERT, checkShape, damaged, truncationWarning } from './audio-stream.ts';
import { type ByteSource, parseSource, textAt } from './byte-source.ts';
import type { Codec, CodecSetup, PacketDecoder } from './codecs/packet-decoder.ts';
import { type PcmFormat, pcmEncoding } from './codecs/pcm.ts';
import { findEnding } from './container-walk.ts';
import type { CompressedContainer } from './sniff.ts';

const CONTAINERS = { flac: [FLAC], ogg: [OGG], mp4: [MP4, QTFF], matroska: [WEBM, MATROSKA], adts: [ADTS], mp3: [MP3] };

const CODECS: Record<string, () => Promise<Codec>> = {
  aac: () => import('./codecs/aac/decoder.ts'),
  alac: () => import('./codecs/alac.ts'),
  flac: () => import('./codecs/flac.ts'),
  mp3: () => import('./codecs/mp3.ts'),
  opus: () => import('./codecs/opus.ts'),
  vorbis: () => import('./codecs/vorbis.ts'),
};

const MP3_PIECE_BYTES = 4096;
/** Encoders pad both ends, so a header's duration may be this much longer than the sound. */
const DURATION_SLACK_SECONDS = 0.25;
const MAX_STATED_SECONDS = 30 * 86_400;

Logging.level = LogLevel.Silent;

function unreadable(error: unknown): never {
  throw error instanceof AudioFileError ? error : damaged('its header cannot be read');
}

/** Uncompressed samples in MP4, QuickTime or WebM, under a name such as `pcm-s16be`. */
function pcmDecoder(codec: string, setup: CodecSetup): PacketDecoder | undefined {
  const [, letter, bits, bigEndian] = /^pcm-([suf])(\d+)(be)?$/.exec(codec) ?? [];
  const kind = ({ s: 'signed', u: 'unsigned', f: 'float' } as Record<string, PcmFormat['kind']>)[letter];
  const format = { kind, sampleBytes: Number(bits) / 8, littleEndian: !bigEndian };
  const encoding = kind && pcmEncoding(format, setup.channelCount);
  return encoding && { ...setup, decode: (packet) => ({ channels: encoding.decode(packet), isDamaged: false }) };
}

async function readSetup(track: InputAudioTrack): Promise<CodecSetup> {
  const { description = new Uint8Array(0) } = (await track.getDecoderConfig()) ?? {};
  return {
    sampleRate: await track.getSampleRate(),
    channelCount: await track.getNumberOfChannels(),
    description: description as Uint8Array,
  };
}

async function* packetsOf(track: InputAudioTrack, onLost: () => void): AsyncGenerator<Uint8Array> {
  const sink = new EncodedPacketSink(track);
  try {
    for (let packet = await sink.getFirstPacket(); packet; packet = await sink.getNextPacket(packet)) yield packet.data;
  } catch {
    onLost();
  }
}

async function* piecesOf(source: ByteSource): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < source.size; at += MP3_PIECE_BYTES) yield await source.read(at, MP3_PIECE_BYTES);
}

/** Apple's encoders state their delay in a tag: the second of its hexadecimal numbers. */
async function appleDelaySeconds(track: InputAudioTrack): Promise<number> {
  const tags = await track.input.getMetadataTags().catch(() => undefined);
  const [, samples = '0'] = /^ ?[\da-f]{8} 0{4}([\da-f]{4}) /i.exec(String(tags?.raw?.iTunSMPB)) ?? [];
  return Number.parseInt(samples, 16) / (await track.getTimeResolution());
}

async function readHeader(container: CompressedContainer, source: ByteSource) {
  const input = new Input({
    formats: CONTAINERS[container],
    source: new CustomSource({
      getSize: () => source.size,
      read: (start, end) => source.read(start, end - start),
      prefetchProfile: 'fileSystem',
    }),
  });
  const track = await input.getPrimaryAudioTrack();
  if (!track) throw new AudioFileError(`The file has no audio track in a known codec. ${CONVERT}`);
  // Without a tag in its first frame, an MP3's duration is a guess from its size. A video may outlast its sound.
  const isGuess =
    (container === 'mp3' && !/Xing|Info|VBRI/.test(textAt(await source.read(0, 64), 0, 64))) ||
    (container === 'matroska' && (await input.getTracks()).length > 1);
  const statedEnd = isGuess ? null : await track.getDurationFromMetadata();
  const startSeconds =
    (await track.getFirstTimestamp()) || (container === 'mp4' ? -(await appleDelaySeconds(track)) : 0);
  return {
    track,
    codec: (await track.getCodec()) ?? String(await track.getInternalCodecId()),
    setup: await readSetup(track),
    startSeconds,
    durationSeconds: (statedEnd || (await track.computeDuration())) - Math.max(0, startSeconds),
  };
}

async function createDecoder(codec: string, setup: CodecSetup, source: ByteSource): Promise<PacketDecoder> {
  checkShape(setup.sampleRate, setup.channelCount);
  const library = Object.hasOwn(CODECS, codec) ? await CODECS[codec]() : undefined;
  const description = library?.findDescription
    ? await parseSource(library.findDescription(), source)
    : setup.description;
  const decoder = library
    ? await library.createDecoder({ ...setup, description }).catch(unreadable)
    : pcmDecoder(codec, setup);
  if (!decoder) throw new AudioFileError(`Its codec (${codec.replace(/[^\w/.-]/g, '')}) cannot be read. ${CONVERT}`);
  checkShape(decoder.sampleRate, decoder.channelCount);
  return decoder;
}

export async function openCompressed(container: CompressedContainer, source: ByteSource): Promise<AudioStream> {
  const readEnding = () => parseSource(findEnding(container, source.size), source);
  const { track, codec, setup, startSeconds, durationSeconds } = await readHeader(container, source).catch(
    async (error) => {
      if ((await readEnding()) === 'cut')
        throw damaged('it is cut short, and nothing can be read without the lost part');
      return unreadable(error);
    },
  );
  if (durationSeconds > MAX_STATED_SECONDS)
    throw damaged(`it claims to last ${Math.round(durationSeconds / 86_400)} days`);
  const decoder = await createDecoder(codec, setup, source);
  const { sampleRate, channelCount } = decoder;
  const warnings: string[] = [];
  // What lies before time zero is the encoder's delay, which some decoders remove by themselves.
  const removesDelay = container === 'mp3' || codec === 'opus' || codec === 'vorbis';

  async function* blocks(): AsyncGenerator<Float32Array[]> {
    let position = removesDelay ? 0 : Math.min(0, Math.round(startSeconds * sampleRate));
    let isDamaged = false;
    let isCut = false;
    for await (const packet of container === 'mp3' ? piecesOf(source) : packetsOf(track, () => (isCut = true))) {
      const { channels, ...result } = await decoder.decode(packet);
      isDamaged ||= result.isDamaged;
      const from = Math.max(0, -position);
      position += channels[0]?.length ?? 0;
      if (channels.length > 0 && position > 0) yield channels.map((samples) => samples.subarray(from));
    }
    const seconds = Math.max(0, position) / sampleRate;
    const ending = await readEnding();
    if (ending === 'chained') warnings.push('The file joins several recordings. Using only the first.');
    else if (seconds < durationSeconds - DURATION_SLACK_SECONDS)
      warnings.push(truncationWarning(seconds, durationSeconds));
    else if (isCut || ending === 'cut') warnings.push(truncationWarning(seconds));
    else if (isDamaged) warnings.push('Parts of the file are damaged. Using the rest.');
  }

  return {
    sampleRate,
    channelCount,
    durationSeconds: durationSeconds > 0 ? durationSeconds : undefined,
    warnings,
    blocks,
  };
}
