import { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import { type CodecSetup, type PacketDecoder, runLibrary } from './packet-decoder.ts';

type OggPage = Parameters<OggVorbisDecoder['decodeOggPages']>[0][number];

const LONG_BLOCK_AT = 28;

/** The description holds three headers: a count, the lengths of the first two as sums of bytes, then the headers. */
function splitHeaders(description: Uint8Array): { identification: Uint8Array; setup: Uint8Array } {
  let at = 1;
  const [first, second] = [0, 0].map((length) => {
    do length += description[at];
    while (description[at++] === 255);
    return length;
  });
  return { identification: description.subarray(at, at + first), setup: description.subarray(at + first + second) };
}

export async function createDecoder({ sampleRate, channelCount, description }: CodecSetup): Promise<PacketDecoder> {
  const decoder = new OggVorbisDecoder();
  await decoder.ready;
  const { identification, setup } = splitHeaders(description);
  return {
    sampleRate,
    channelCount,
    // Blocks overlap by half, and writers differ on which half a packet's time belongs to.
    slackSeconds: 2 ** (identification[LONG_BLOCK_AT] >> 4) / 2 / sampleRate,
    decode(packet) {
      // The library takes only Ogg pages, so each packet, from WebM too, is dressed as one.
      const page = { data: identification, codecFrames: [{ data: packet, header: { vorbisSetup: setup } }] };
      return runLibrary(() => decoder.decodeOggPages([page as unknown as OggPage]));
    },
  };
}
