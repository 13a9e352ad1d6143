// WAV, AIFF and SPHERE all come down to a run of packets of one size.
import { type AudioStream, truncationWarning } from './audio-stream.ts';
import type { ByteSource } from './byte-source.ts';
import type { FixedEncoding } from './codecs/pcm.ts';

export interface SampleLayout {
  sampleRate: number;
  channelCount: number;
  encoding: FixedEncoding;
  dataStart: number;
  /** Infinity if the samples run to the end of the file. */
  dataBytes: number;
  warnings: string[];
}

/** Short enough to follow a live pipe. */
const BLOCK_SECONDS = 0.1;

/** Lengths that recorders write when they cannot go back to fill in the true one. */
export const isPlaceholderLength = (bytes: number): boolean =>
  bytes >= 0xffff_ff00 || (bytes >= 0x7eff_ff00 && bytes <= 0x7f00_0100) || (bytes >= 0x7fff_0000 && bytes <= 2 ** 31);

export const blockBytes = ({ sampleRate, encoding }: SampleLayout): number =>
  encoding.packetBytes * Math.ceil((BLOCK_SECONDS * sampleRate) / encoding.packetSamples);

export function layoutStream(layout: SampleLayout, source: ByteSource): AudioStream {
  const { sampleRate, channelCount, encoding, dataStart, dataBytes, warnings } = layout;
  const secondsIn = (bytes: number) => ((bytes / encoding.packetBytes) * encoding.packetSamples) / sampleRate;
  const expectedBytes = Math.max(0, Math.min(dataBytes, source.size - dataStart));
  return {
    sampleRate,
    channelCount,
    durationSeconds: Number.isFinite(expectedBytes) ? secondsIn(expectedBytes) : undefined,
    warnings,
    async *blocks() {
      let readBytes = 0;
      while (readBytes < dataBytes) {
        const bytes = await source.read(dataStart + readBytes, Math.min(blockBytes(layout), dataBytes - readBytes));
        if (bytes.length === 0) break;
        readBytes += bytes.length;
        yield encoding.decode(bytes);
      }
      if (Number.isFinite(dataBytes) && dataBytes - readBytes >= encoding.packetBytes) {
        warnings.push(truncationWarning(secondsIn(readBytes), secondsIn(dataBytes)));
      }
    },
  };
}
