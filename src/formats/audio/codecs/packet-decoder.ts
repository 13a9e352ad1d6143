import type { Parser } from '../byte-source.ts';

/** What a container knows of its audio track. */
export interface CodecSetup {
  sampleRate: number;
  channelCount: number;
  /** The codec's own header, as WebCodecs defines it. */
  description: Uint8Array;
}

export interface DecodedPacket {
  channels: Float32Array[];
  isDamaged: boolean;
}

/** One compressed stream's decoder. */
export interface PacketDecoder {
  readonly sampleRate: number;
  readonly channelCount: number;
  decode(packet: Uint8Array): DecodedPacket | Promise<DecodedPacket>;
}

/** What a codec's module exports. */
export interface Codec {
  createDecoder(setup: CodecSetup): Promise<PacketDecoder>;
  /** For a codec whose header the demuxer does not know. */
  findDescription?(): Parser<Uint8Array>;
}

const MAX_COMPLAINTS = 1000;

/**
 * The WebAssembly decoders print each fault to the console as well as returning it, and may go on printing for ever
 * on a stream that they cannot get past. The user gets one warning from us instead.
 */
export function quietly<Result>(decode: () => Result): Result {
  const print = console.error;
  let complaints = 0;
  console.error = () => {
    if (++complaints > MAX_COMPLAINTS) throw new Error('The decoder is stuck.');
  };
  try {
    return decode();
  } finally {
    console.error = print;
  }
}

export const fromLibrary = (result: { channelData: Float32Array[]; errors: unknown[] }): DecodedPacket => ({
  channels: result.channelData,
  isDamaged: result.errors.length > 0,
});
