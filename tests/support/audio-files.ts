// Audio files built byte by byte, and a way to read every channel of one.
import { joinBlocks } from '../../src/formats/audio/audio-stream.ts';
import { bytesSource } from '../../src/formats/audio/byte-source.ts';
import { openChannels } from '../../src/formats/audio/decode.ts';

export const u16 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
export const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
export const u64 = (...values: bigint[]) => Buffer.from(BigUint64Array.from(values).buffer);
export const bytes = (...parts: (string | Uint8Array | number[])[]) =>
  Buffer.concat(parts.map((part) => Buffer.from(part)));

export const chunk = (name: string, body: Uint8Array, length = body.length) =>
  bytes(name, u32(length), body, body.length % 2 ? [0] : []);

export function fmt({ tag = 1, channels = 1, rate = 8000, bits = 16, packetBytes = (channels * bits) / 8 } = {}) {
  return chunk('fmt ', bytes(u16(tag, channels), u32(rate, rate * packetBytes), u16(packetBytes, bits)));
}

export function riff(chunks: Uint8Array[], length = 4 + bytes(...chunks).length, signature = 'RIFF') {
  return bytes(signature, u32(length), 'WAVE', ...chunks);
}

/** A 32-bit float file. */
export function wavOfChannels(channels: Float32Array[], rate: number) {
  const { length } = channels;
  const data = Float32Array.from(
    { length: length * channels[0].length },
    (_, i) => channels[i % length][Math.floor(i / length)],
  );
  return riff([fmt({ tag: 3, channels: length, rate, bits: 32 }), chunk('data', new Uint8Array(data.buffer))]);
}

export async function readChannels(file: Uint8Array) {
  const stream = await openChannels(bytesSource(file));
  const blocks = [];
  for await (const block of stream.blocks()) blocks.push(block);
  const channels = Array.from({ length: stream.channelCount }, (_, c) => joinBlocks(blocks.map((block) => block[c])));
  return { channels, sampleRate: stream.sampleRate, warnings: stream.warnings };
}
