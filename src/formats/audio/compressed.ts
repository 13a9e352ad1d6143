// Compressed files: Mediabunny reads the header, and a decoder that is loaded on demand takes the packets.
import {
  ADTS,
  CustomSource,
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
import { readEditList } from './edit-list.ts';
import { countReturns, editedSeconds, followEdits, playedAt } from './follow-edits.ts';
import { demuxedRuns } from './packets/demuxed.ts';
import { flacRuns } from './packets/flac-frames.ts';
import { mpegRuns } from './packets/mpeg-frames.ts';
import { oggRuns } from './packets/ogg-pages.ts';
import type { PacketRuns } from './packets/packet-run.ts';
import { Placement } from './packets/placement.ts';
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

const PCM_KINDS: Record<string, PcmFormat['kind']> = {
  s: 'signed',
  u: 'unsigned',
  f: 'float',
  ulaw: 'mu-law',
  alaw: 'a-law',
};

/** Encoders pad both ends, so a header's duration may be this much longer than the sound. */
const DURATION_SLACK_SECONDS = 0.25;
const MAX_STATED_SECONDS = 30 * 86_400;
/** A file in which every track begins later than this is a piece of a broadcast, and its times count from its start. */
const MAX_LEAD_IN_SECONDS = 30;
const MAX_RETURNS = 200;

Logging.level = LogLevel.Silent;

const legible = (codec: string): string => codec.replace(/[^\w/.-]/g, '').slice(0, 40);

function unreadable(error: unknown): never {
  throw error instanceof AudioFileError ? error : damaged('its header cannot be read');
}

/** Uncompressed samples in MP4, QuickTime or WebM, under a name such as `pcm-s16be`. */
function pcmDecoder(codec: string, setup: CodecSetup): PacketDecoder | undefined {
  const [, letter = codec, bits = 8, bigEndian] = /^pcm-([suf])(\d+)(be)?$/.exec(codec) ?? [];
  const kind = Object.hasOwn(PCM_KINDS, letter) ? PCM_KINDS[letter] : undefined;
  const format = kind && { kind, sampleBytes: Number(bits) / 8, littleEndian: !bigEndian };
  const encoding = format && pcmEncoding(format, setup.channelCount);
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

/** Apple's encoders state their delay in a tag: the second of its hexadecimal numbers. */
async function appleDelaySeconds(track: InputAudioTrack): Promise<number> {
  const tags = await track.input.getMetadataTags().catch(() => undefined);
  const [, samples = '0'] = /^ ?[\da-f]{8} 0{4}([\da-f]{4}) /i.exec(String(tags?.raw?.iTunSMPB)) ?? [];
  return Number.parseInt(samples, 16) / (await track.getTimeResolution());
}

async function readTimes(container: CompressedContainer, source: ByteSource, track: InputAudioTrack) {
  const tracks = await track.input.getTracks();
  // Without a tag in its first frame, an MP3's duration is a guess from its size. A video may outlast its sound.
  const isGuess =
    (container === 'mp3' && !/Xing|Info|VBRI/.test(textAt(await source.read(0, 64), 0, 64))) ||
    (container === 'matroska' && tracks.length > 1);
  const statedEnd = await track.getDurationFromMetadata();
  const end = (!isGuess && statedEnd) || (await track.computeDuration());
  const startSeconds = await track.getFirstTimestamp();
  const earliest = startSeconds > MAX_LEAD_IN_SECONDS ? await track.input.getFirstTimestamp() : 0;
  const delay = container === 'mp4' && startSeconds === 0 ? await appleDelaySeconds(track) : 0;
  const zeroSeconds = earliest > MAX_LEAD_IN_SECONDS ? earliest : delay;
  // An edit that delays the sound is not always counted in its stated length.
  const limitSeconds = Math.max(0, startSeconds) + (statedEnd || end) + DURATION_SLACK_SECONDS - zeroSeconds;
  const times = { zeroSeconds, limitSeconds, durationSeconds: end - zeroSeconds, editList: undefined };
  const editList = container === 'mp4' ? await parseSource(readEditList(source.size, track.id), source) : undefined;
  if (!editList || earliest > MAX_LEAD_IN_SECONDS) return times;
  if (countReturns(editList.edits) > MAX_RETURNS)
    throw new AudioFileError(`Its edits go back in the sound more than ${MAX_RETURNS} times. ${CONVERT}`);
  // The whole track is decoded from its own start, and the edits then take their parts of it.
  const trackZero = editList.zeroSeconds + delay;
  const trackSeconds = editList.trackSeconds || end - trackZero;
  return {
    zeroSeconds: trackZero,
    startsExactly: true,
    limitSeconds: Math.max(limitSeconds - trackZero, trackSeconds + DURATION_SLACK_SECONDS),
    durationSeconds: editedSeconds(editList.edits, trackSeconds),
    editList,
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
  if (!decoder) throw new AudioFileError(`Its codec (${legible(codec)}) cannot be read. ${CONVERT}`);
  checkShape(decoder.sampleRate, decoder.channelCount);
  return decoder;
}

/** The main sound track, or else the first other one that can be read. */
async function openTrack(container: CompressedContainer, source: ByteSource, warnings: string[]) {
  const input = new Input({
    formats: CONTAINERS[container],
    source: new CustomSource({
      getSize: () => source.size,
      read: (start, end) => source.read(start, end - start),
      prefetchProfile: 'fileSystem',
    }),
  });
  const tracks = await input.getAudioTracks();
  const main = await input.getPrimaryAudioTrack();
  let refusal: { codec: string; error: unknown } | undefined;
  for (const track of new Set(main ? [main, ...tracks] : tracks)) {
    const codec = (await track.getCodec()) ?? String(await track.getInternalCodecId()).replace('A_ALAC', 'alac');
    try {
      const decoder = await createDecoder(codec, await readSetup(track), source);
      const place = `${tracks.indexOf(track) + 1} of ${tracks.length}`;
      if (refusal)
        warnings.push(`Its main sound track (${legible(refusal.codec)}) cannot be read. Using track ${place}.`);
      return { track, codec, decoder, ...(await readTimes(container, source, track)) };
    } catch (error) {
      refusal ??= { codec, error };
    }
  }
  throw refusal?.error ?? new AudioFileError(`The file has no audio track in a known codec. ${CONVERT}`);
}

type OpenTrack = Awaited<ReturnType<typeof openTrack>>;

function runsOf(container: CompressedContainer, source: ByteSource, { track, codec, decoder }: OpenTrack): PacketRuns {
  if (container === 'mp3' || container === 'adts') return mpegRuns(container, source);
  if (container === 'flac') return flacRuns(source);
  if (container !== 'ogg') return demuxedRuns(container, source, track, Object.hasOwn(CODECS, codec));
  const { sampleRate, skippedSeconds = 0 } = decoder;
  return oggRuns(source, { codec, sampleRate, skippedSeconds });
}

export async function openCompressed(container: CompressedContainer, source: ByteSource): Promise<AudioStream> {
  const warnings: string[] = [];
  const opened = await openTrack(container, source, warnings).catch(async (error) => {
    const isWalked = container === 'mp4' || container === 'matroska';
    if (isWalked && (await parseSource(findEnding(container, source.size), source)) === 'cut')
      throw damaged('it is cut short, and nothing can be read without the lost part');
    return unreadable(error);
  });
  const { codec, decoder, durationSeconds, editList } = opened;
  if (durationSeconds > MAX_STATED_SECONDS)
    throw damaged(`it claims to last ${Math.round(durationSeconds / 86_400)} days`);

  if (editList?.changesSpeed)
    warnings.push('The file asks for a part to be played faster or slower. It is read at its own speed.');

  async function* blocks(): AsyncGenerator<Float32Array[]> {
    const passes: Placement[] = [];
    async function* decode() {
      const create = (setup: CodecSetup) => createDecoder(codec, setup, source);
      const placement = new Placement(
        passes.length > 0 ? await create(await readSetup(opened.track)) : decoder,
        create,
        opened,
      );
      passes.push(placement);
      yield* placement.blocks(runsOf(container, source, opened));
    }
    let length = 0;
    for await (const channels of editList ? followEdits(editList.edits, decode, decoder) : decode()) {
      length += channels[0].length;
      yield channels;
    }
    if (passes.length === 0) return;
    const placement = passes.reduce((furthest, pass) => (pass.seconds > furthest.seconds ? pass : furthest));
    const { ending } = placement;
    const seconds = length / decoder.sampleRate;
    const damageWarning = placement.damageWarning(editList && ((time) => playedAt(editList.edits, time)));
    const isShort = seconds < durationSeconds - DURATION_SLACK_SECONDS && !placement.isJoined;
    if (ending === 'chained') warnings.push('The file joins several recordings. Using only the first.');
    else if (isShort || ending === 'cut')
      warnings.push(truncationWarning(seconds, isShort ? durationSeconds : undefined));
    if (damageWarning) warnings.push(damageWarning);
  }

  return {
    sampleRate: decoder.sampleRate,
    channelCount: decoder.channelCount,
    durationSeconds: durationSeconds > 0 ? durationSeconds : undefined,
    warnings,
    blocks,
  };
}
