import { MPEGDecoder } from 'mpg123-decoder';
import { type CodecSetup, fromLibrary, type PacketDecoder, quietly } from './packet-decoder.ts';

/** Takes the stream in pieces of any size, and removes the encoder's delay if the file states it. */
export async function createDecoder({ sampleRate, channelCount }: CodecSetup): Promise<PacketDecoder> {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  return {
    sampleRate,
    channelCount,
    decode(bytes) {
      const { channelData, errors } = quietly(() => decoder.decode(bytes));
      return fromLibrary({ channelData: channelData.slice(0, channelCount), errors });
    },
  };
}
