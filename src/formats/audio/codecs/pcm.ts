import { viewOf } from '../byte-source.ts';

/** An encoding in which every packet of so many bytes holds so many samples of each channel. */
export interface FixedEncoding {
  readonly packetBytes: number;
  readonly packetSamples: number;
  /** Takes a whole number of packets, and perhaps the start of another. */
  decode(bytes: Uint8Array): Float32Array[];
}

export interface PcmFormat {
  kind: 'signed' | 'unsigned' | 'float' | 'a-law' | 'mu-law';
  /** Samples of fewer bits are at the top of these bytes, so the number of bits does not matter. */
  sampleBytes: number;
  littleEndian?: boolean;
}

type SampleReader = (view: DataView, at: number) => number;

/** ITU-T G.711: a sign, a three-bit exponent and a four-bit mantissa. */
function aLaw(byte: number): number {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const size = exponent === 0 ? 16 * (code & 15) + 8 : (16 * (code & 15) + 264) << (exponent - 1);
  return (code & 0x80 ? size : -size) / 32768;
}

function muLaw(byte: number): number {
  const code = ~byte;
  const size = ((8 * (code & 15) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 0x80 ? -size : size) / 32768;
}

function sampleReader({ kind, sampleBytes, littleEndian = false }: PcmFormat): SampleReader | undefined {
  if (kind === 'float') {
    if (sampleBytes === 4) return (view, at) => view.getFloat32(at, littleEndian);
    return sampleBytes === 8 ? (view, at) => view.getFloat64(at, littleEndian) : undefined;
  }
  if (sampleBytes === 1) {
    if (kind === 'signed') return (view, at) => view.getInt8(at) / 128;
    if (kind === 'unsigned') return (view, at) => view.getUint8(at) / 128 - 1;
    const expand = kind === 'a-law' ? aLaw : muLaw;
    return (view, at) => expand(view.getUint8(at));
  }
  if (kind !== 'signed' || sampleBytes < 1 || sampleBytes > 8) return undefined;
  if (sampleBytes === 2) return (view, at) => view.getInt16(at, littleEndian) / 2 ** 15;
  if (sampleBytes === 3) {
    const [high, low] = littleEndian ? [1, 0] : [0, 2];
    return (view, at) => (256 * view.getInt16(at + high, littleEndian) + view.getUint8(at + low)) / 2 ** 23;
  }
  const top = littleEndian ? sampleBytes - 4 : 0;
  return (view, at) => view.getInt32(at + top, littleEndian) / 2 ** 31;
}

/** Interleaved samples; undefined for a format that does not exist. */
export function pcmEncoding(format: PcmFormat, channelCount: number): FixedEncoding | undefined {
  const read = sampleReader(format);
  if (!read) return undefined;
  const packetBytes = format.sampleBytes * channelCount;
  return {
    packetBytes,
    packetSamples: 1,
    decode(bytes) {
      const view = viewOf(bytes);
      return Array.from({ length: channelCount }, (_, channel) => {
        const samples = new Float32Array(Math.floor(bytes.length / packetBytes));
        const first = channel * format.sampleBytes;
        for (let n = 0; n < samples.length; n++) samples[n] = read(view, first + n * packetBytes);
        return samples;
      });
    },
  };
}
