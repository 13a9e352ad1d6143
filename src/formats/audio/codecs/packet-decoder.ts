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
  /** The encoder's delay, if the decoder drops that by itself. */
  readonly skippedSeconds?: number;
  /** How far a packet's sound may lie from the packet's own time. */
  readonly slackSeconds?: number;
  decode(packet: Uint8Array): DecodedPacket | Promise<DecodedPacket>;
}

/** What a codec's module exports. */
export interface Codec {
  createDecoder(setup: CodecSetup): Promise<PacketDecoder>;
  /** For a codec whose header the demuxer does not know. */
  findDescription?(): Parser<Uint8Array>;
}

const MAX_COMPLAINTS = 100;

interface LibraryResult {
  channelData: Float32Array[];
  errors: unknown[];
}

/**
 * Runs one of the WebAssembly decoders. They print each fault to the console as well as returning it, may go on
 * printing for ever on a stream that they cannot get past, and may throw. The user gets one warning from us instead.
 */
export async function runLibrary(decode: () => LibraryResult | Promise<LibraryResult>): Promise<DecodedPacket> {
  const print = console.error;
  let complaints = 0;
  console.error = () => {
    if (++complaints > MAX_COMPLAINTS) throw new Error('The decoder is stuck.');
  };
  const decoding = (async () => decode())();
  console.error = print;
  return decoding.then(
    ({ channelData, errors }) => ({ channels: channelData, isDamaged: errors.length > 0 }),
    () => ({ channels: [], isDamaged: true }),
  );
}
