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
import type { ByteSource } from './byte-source.ts';
import type { CodecSetup, PacketDecoder } from './codecs/packet-decoder.ts';
import { type PcmFormat, pcmEncoding } from './codecs/pcm.ts';
import type { Container } from './sniff.ts';

const CONTAINERS = { flac: [FLAC], ogg: [OGG], mp4: [MP4, QTFF], matroska: [WEBM, MATROSKA], adts: [ADTS], mp3: [MP3] };

const CODECS: Record<string, () => Promise<{ createDecoder(setup: CodecSetup): Promise<PacketDecoder> }>> = {
  flac: () => import('./codecs/flac.ts'),
  mp3: () => import('./codecs/mp3.ts'),
  opus: () => import('./codecs/opus.ts'),
  vorbis: () => import('./codecs/vorbis.ts'),
};

const MP3_PIECE_BYTES = 4096;
/** Encoders pad both ends, so a header's duration may be this much longer than the sound. */
const DURATION_SLACK_SECONDS = 0.25;

Logging.level = LogLevel.Silent;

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

async function* packetsOf(track: InputAudioTrack): AsyncGenerator<Uint8Array> {
  const sink = new EncodedPacketSink(track);
  for (let packet = await sink.getFirstPacket(); packet; packet = await sink.getNextPacket(packet)) yield packet.data;
}

async function* piecesOf(source: ByteSource): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < source.size; at += MP3_PIECE_BYTES) yield await source.read(at, MP3_PIECE_BYTES);
}

async function readHeader(container: keyof typeof CONTAINERS, source: ByteSource) {
  const input = new Input({
    formats: CONTAINERS[container],
    source: new CustomSource({
      getSize: () => source.size,
      read: (start, end) => source.read(start, end - start),
      prefetchProfile: 'fileSystem',
    }),
  });
  const track = await input.getPrimaryAudioTrack();
  if (!track) return undefined;
  return {
    track,
    codec: (await track.getCodec()) ?? String(await track.getInternalCodecId()),
    setup: await readSetup(track),
    startSeconds: await track.getFirstTimestamp(),
    statedSeconds: (await track.getDurationFromMetadata()) ?? undefined,
  };
}

export async function openCompressed(
  container: Exclude<Container, 'wav' | 'aiff'>,
  source: ByteSource,
): Promise<AudioStream> {
  const unreadable = (): never => {
    throw damaged('its header cannot be read');
  };
  const header = await readHeader(container, source).catch(unreadable);
  if (!header)
    throw new AudioFileError('The file has no audio track, or was cut short before its index. Export it again.');
  const { track, codec, setup, startSeconds, statedSeconds } = header;
  checkShape(setup.sampleRate, setup.channelCount);
  const library = Object.hasOwn(CODECS, codec) ? await CODECS[codec]() : undefined;
  const decoder = library ? await library.createDecoder(setup) : pcmDecoder(codec, setup);
  if (!decoder) throw new AudioFileError(`Its codec (${codec.replace(/[^\w/.-]/g, '')}) cannot be read. ${CONVERT}`);
  const { sampleRate, channelCount } = decoder;
  const warnings: string[] = [];

  async function* blocks(): AsyncGenerator<Float32Array[]> {
    // What lies before time zero is the encoder's delay. The Opus decoder removes its own.
    let skip = codec === 'opus' ? 0 : Math.max(0, Math.round(-startSeconds * sampleRate));
    let sampleCount = 0;
    let isDamaged = false;
    let isCut = false;
    try {
      for await (const packet of container === 'mp3' ? piecesOf(source) : packetsOf(track)) {
        const decoded = await (decoder as PacketDecoder).decode(packet);
        isDamaged ||= decoded.isDamaged;
        const length = decoded.channels[0]?.length ?? 0;
        if (length > skip) yield decoded.channels.map((samples) => samples.subarray(skip));
        sampleCount += Math.max(0, length - skip);
        skip = Math.max(0, skip - length);
      }
    } catch {
      isCut = true;
    }
    const seconds = sampleCount / sampleRate;
    if (statedSeconds !== undefined && seconds < statedSeconds - Math.max(0, startSeconds) - DURATION_SLACK_SECONDS) {
      warnings.push(truncationWarning(seconds, statedSeconds));
    } else if (isCut) warnings.push(truncationWarning(seconds));
    else if (isDamaged) warnings.push('Parts of the file are damaged. Using the rest.');
  }

  return { sampleRate, channelCount, durationSeconds: statedSeconds, warnings, blocks };
}
