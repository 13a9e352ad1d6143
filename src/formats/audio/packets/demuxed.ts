// MP4 and Matroska, whose packets the demuxer gives with their times.
import { EncodedPacketSink, type InputAudioTrack } from 'mediabunny';
import { type ByteSource, parseSource } from '../byte-source.ts';
import { findEnding, type WalkedContainer } from '../container-walk.ts';
import type { PacketRuns } from './packet-run.ts';

/** No compressed packet that is longer than this is all zeros. */
const ZEROED_BYTES = 32;

const isZeroed = (data: Uint8Array): boolean => data.length > ZEROED_BYTES && data.every((byte) => byte === 0);

export async function* demuxedRuns(
  container: WalkedContainer,
  source: ByteSource,
  track: InputAudioTrack,
  isCompressed: boolean,
): PacketRuns {
  const sink = new EncodedPacketSink(track);
  const ending = await parseSource(findEnding(container, source.size), source);
  let followsDamage = false;
  let wasLost = false;
  let previous = { timestamp: Number.NaN, step: Number.NaN };
  try {
    for (let packet = await sink.getFirstPacket(); packet; packet = await sink.getNextPacket(packet)) {
      const { data, timestamp } = packet;
      const step = timestamp - previous.timestamp;
      // The demuxer steps over a broken cluster without a word, which leaves what looks like a pause.
      followsDamage ||= ending === 'broken' && step > 4 * previous.step + 0.1;
      previous = { timestamp, step };
      const isLost = isCompressed && isZeroed(data);
      if (!isLost) yield { packets: [data], startSeconds: timestamp, followsDamage };
      // The packet in which the zeros end may decode to any length.
      followsDamage = isLost || wasLost;
      wasLost = isLost;
    }
  } catch {
    return 'cut';
  }
  return ending === 'cut' ? 'cut' : 'whole';
}
