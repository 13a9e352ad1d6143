import type { CodecSetup } from '../codecs/packet-decoder.ts';

/** Packets that follow one another without a break, and what their container knows of their time. */
export interface PacketRun {
  packets: Uint8Array[];
  /** When the first begins, or the last ends, on the container's clock. */
  startSeconds?: number;
  endSeconds?: number;
  /** Bytes before these could not be read. */
  followsDamage?: boolean;
  /** In a container without a clock, how long those bytes lasted, and whether that is only an estimate. */
  lost?: { seconds: number; isEstimate: boolean };
  /** Another file was joined on here, and needs a decoder of its own. */
  setup?: CodecSetup;
}

/** `chained` is an Ogg file in which another stream follows the first. */
export type Ending = 'whole' | 'cut' | 'chained';

export type PacketRuns = AsyncGenerator<PacketRun, Ending>;
