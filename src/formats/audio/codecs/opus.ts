import { OpusDecoder } from 'opus-decoder';
import { viewOf } from '../byte-source.ts';
import { type CodecSetup, type PacketDecoder, runLibrary } from './packet-decoder.ts';

const OPUS_RATE = 48000;

/** The description is the identification header of RFC 7845, section 5.1. */
export async function createDecoder({ channelCount, description }: CodecSetup): Promise<PacketDecoder> {
  const hasHeader = description.length >= 19;
  const channels = hasHeader ? description[9] : channelCount;
  const mapping =
    hasHeader && description[18] !== 0
      ? {
          streamCount: description[19],
          coupledStreamCount: description[20],
          channelMappingTable: [...description.subarray(21, 21 + channels)],
        }
      : {};
  const preSkip = hasHeader ? viewOf(description).getUint16(10, true) : 0;
  const decoder = new OpusDecoder({ channels, preSkip, ...mapping });
  await decoder.ready;
  return {
    sampleRate: OPUS_RATE,
    channelCount: channels,
    skippedSeconds: preSkip / OPUS_RATE,
    decode: (packet) => runLibrary(() => decoder.decodeFrame(packet)),
  };
}
