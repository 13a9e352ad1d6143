import { MPEGDecoder } from 'mpg123-decoder';
import { type CodecSetup, type PacketDecoder, runLibrary } from './packet-decoder.ts';

/** Takes the stream in pieces of any size, and removes the encoder's delay if the file states it. */
export async function createDecoder({ sampleRate, channelCount }: CodecSetup): Promise<PacketDecoder> {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  return {
    sampleRate,
    channelCount,
    async decode(bytes) {
      const { channels, isDamaged } = await runLibrary(() => decoder.decode(bytes));
      return { channels: channels.slice(0, channelCount), isDamaged };
    },
  };
}
