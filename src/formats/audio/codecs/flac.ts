import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { type CodecSetup, fromLibrary, type PacketDecoder, quietly } from './packet-decoder.ts';

export async function createDecoder({ sampleRate, channelCount }: CodecSetup): Promise<PacketDecoder> {
  const decoder = new FLACDecoder();
  await decoder.ready;
  return {
    sampleRate,
    channelCount,
    decode: (frame) => quietly(() => decoder.decodeFrames([frame])).then(fromLibrary),
  };
}
