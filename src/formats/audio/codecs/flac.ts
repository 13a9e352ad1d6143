import { type FLACDecodedAudio, FLACDecoder } from '@wasm-audio-decoders/flac';
import { type CodecSetup, type PacketDecoder, runLibrary } from './packet-decoder.ts';

/** The library's full scale is one step less than WAV's. A lossless copy should give the very same contour. */
function rescale(result: FLACDecodedAudio): FLACDecodedAudio {
  const fullScale = 2 ** (result.bitDepth - 1);
  for (const samples of result.channelData) {
    for (let n = 0; n < samples.length; n++) samples[n] = Math.round(samples[n] * (fullScale - 1)) / fullScale;
  }
  return result;
}

export async function createDecoder({ sampleRate, channelCount }: CodecSetup): Promise<PacketDecoder> {
  const decoder = new FLACDecoder();
  await decoder.ready;
  return { sampleRate, channelCount, decode: (frame) => runLibrary(() => decoder.decodeFrames([frame]).then(rescale)) };
}
