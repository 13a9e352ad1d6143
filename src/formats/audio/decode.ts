// Any audio file to mono samples. The code for compressed formats is loaded only when a file needs it.
import { PRAAT_HEAD_BYTES, praatKindOf } from '../praat-values.ts';
import { parseAiff } from './aiff.ts';
import {
  AudioFileError,
  type AudioStream,
  type ChannelChoice,
  joinBlocks,
  monoConverter,
  noAudio,
  type Recording,
} from './audio-stream.ts';
import { type ByteSource, blobSource, bytesSource, parseSource, seekable, sliceSource } from './byte-source.ts';
import { layoutStream } from './sample-layout.ts';
import { type Container, READABLE_FORMATS, sniff } from './sniff.ts';
import { parseSphere } from './sphere.ts';
import { parseWav } from './wav-header.ts';

/** A block of mono samples and, for a stereo mix, half the difference of its two channels. */
export type MidAndSide = [mid: Float32Array, side?: Float32Array];

export interface MonoStream extends Omit<AudioStream, 'blocks'> {
  /** The samples in order. Can be read once. Throws if there are none. */
  blocks(): AsyncGenerator<Float32Array>;
  /** In place of `blocks`, for what makes use of stereo. */
  midAndSide(): AsyncGenerator<MidAndSide>;
}

async function openContainer(container: Container, source: ByteSource): Promise<AudioStream> {
  if (container === 'aiff') return layoutStream(await parseSource(parseAiff(source.size), source), source);
  if (container === 'sphere') return layoutStream(await parseSource(parseSphere(), source), source);
  if (container === 'wav') {
    const { encoding, ...layout } = await parseSource(parseWav(source.size), source);
    if (encoding !== 'mpeg') return layoutStream({ ...layout, encoding }, source);
    return openContainer('mp3', sliceSource(source, layout.dataStart, layout.dataBytes));
  }
  const { openCompressed } = await import('./compressed.ts');
  return openCompressed(container, await seekable(source));
}

function notAudio(head: Uint8Array): AudioFileError {
  const kind = praatKindOf(head);
  if (kind === undefined) return new AudioFileError(`This is not audio in a known format. Use ${READABLE_FORMATS}.`);
  const remedy = kind === 'Sound' ? 'In Praat, use "Save as WAV file"' : 'Open the recording that it belongs to';
  return new AudioFileError(`This is a Praat ${kind} file, where a recording is needed. ${remedy}.`);
}

/** Reads the header. Throws an AudioFileError, whose message is one line, for a file that cannot be used. */
export async function openChannels(source: ByteSource): Promise<AudioStream> {
  const head = await source.read(0, PRAAT_HEAD_BYTES);
  if (head.length === 0) throw new AudioFileError('The file is empty. Record or copy it again.');
  const found = await parseSource(sniff(), source);
  if (!found) throw notAudio(head);
  return openContainer(found.container, sliceSource(source, found.start));
}

export async function openAudio(source: ByteSource, choice: ChannelChoice = {}): Promise<MonoStream> {
  const stream = await openChannels(source);
  const toMono = monoConverter(stream, choice);
  async function* converted<Block>(convert: (channels: Float32Array[]) => Block) {
    let isEmpty = true;
    for await (const channels of stream.blocks()) {
      if (channels[0].length === 0) continue;
      isEmpty = false;
      yield convert(channels);
    }
    if (isEmpty) throw noAudio();
  }
  const isStereo = stream.channelCount === 2 && choice.channel === undefined;
  const sideOf = ([left, right = left]: Float32Array[]) => left.map((sample, n) => (sample - right[n]) / 2);
  return {
    ...stream,
    blocks: () => converted(toMono),
    midAndSide: () => converted<MidAndSide>((channels) => [toMono(channels), isStereo ? sideOf(channels) : undefined]),
  };
}

export async function readRecording(stream: Pick<MonoStream, 'sampleRate' | 'blocks'>): Promise<Recording> {
  const blocks: Float32Array[] = [];
  for await (const block of stream.blocks()) blocks.push(block);
  return { samples: joinBlocks(blocks), sampleRate: stream.sampleRate };
}

/** A whole file at once, for recordings that fit in memory. */
export async function decodeAudio(
  file: Uint8Array | Blob,
  choice: ChannelChoice = {},
): Promise<Recording & { warnings: string[] }> {
  const stream = await openAudio(file instanceof Blob ? blobSource(file) : bytesSource(file), choice);
  return { ...(await readRecording(stream)), warnings: stream.warnings };
}
