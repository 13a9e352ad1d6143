// Four-bit adaptive differential PCM, as voice recorders write it.
import { clamp } from '../../../dsp/units.ts';
import { viewOf } from '../byte-source.ts';
import type { FixedEncoding } from './pcm.ts';

const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const IMA_INDEX_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];
const MS_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
const MS_LAST_WEIGHTS = [256, 512, 0, 192, 240, 460, 392];
const MS_EARLIER_WEIGHTS = [0, -256, 0, 64, 0, -208, -232];

const toInt16 = (value: number): number => clamp(value, -32768, 32767);

/** Each channel of each packet decodes by itself, so a short last packet is as good as any. */
function packetEncoding(
  packetBytes: number,
  channelCount: number,
  samplesIn: (bytes: number) => number,
  decodeChannel: (packet: DataView, channel: number, out: Float32Array) => void,
): FixedEncoding | undefined {
  const packetSamples = samplesIn(packetBytes);
  if (packetSamples < 1) return undefined;
  return {
    packetBytes,
    packetSamples,
    decode(bytes) {
      const length = Math.floor(bytes.length / packetBytes) * packetSamples + samplesIn(bytes.length % packetBytes);
      return Array.from({ length: channelCount }, (_, channel) => {
        const samples = new Float32Array(length);
        for (let at = 0, n = 0; n < length; at += packetBytes, n += packetSamples) {
          decodeChannel(viewOf(bytes.subarray(at, at + packetBytes)), channel, samples.subarray(n, n + packetSamples));
        }
        return samples;
      });
    },
  };
}

function decodeIma(value: number, index: number, byteAt: (place: number) => number, out: Float32Array): void {
  for (let n = 0; n < out.length; n++) {
    const code = byteAt(n >> 1) >> (4 * (n & 1));
    index = clamp(index, 0, IMA_STEPS.length - 1);
    const step = IMA_STEPS[index];
    const change = (step >> 3) + (code & 4 ? step : 0) + (code & 2 ? step >> 1 : 0) + (code & 1 ? step >> 2 : 0);
    value = toInt16(code & 8 ? value - change : value + change);
    index += IMA_INDEX_CHANGES[code & 7];
    out[n] = value / 32768;
  }
}

/** IMA ADPCM in WAV: four bytes of state for each channel, then the channels take turns, four bytes at a time. */
export function imaEncoding(packetBytes: number, channelCount: number): FixedEncoding | undefined {
  const turnBytes = 4 * channelCount;
  const samplesIn = (bytes: number) => Math.max(0, 8 * Math.floor(bytes / turnBytes) - 7);
  return packetEncoding(packetBytes, channelCount, samplesIn, (packet, channel, out) => {
    const first = packet.getInt16(4 * channel, true);
    out[0] = first / 32768;
    const byteAt = (place: number) => packet.getUint8(turnBytes * (1 + (place >> 2)) + 4 * channel + (place & 3));
    decodeIma(first, packet.getUint8(4 * channel + 2), byteAt, out.subarray(1));
  });
}

/** IMA ADPCM in AIFF: for each channel in turn, two bytes of state and 64 samples. */
export function appleImaEncoding(channelCount: number): FixedEncoding | undefined {
  const packetBytes = 34 * channelCount;
  const lastValues = new Int16Array(channelCount);
  const samplesIn = (bytes: number) => (bytes === packetBytes ? 64 : 0);
  return packetEncoding(packetBytes, channelCount, samplesIn, (packet, channel, out) => {
    const state = packet.getInt16(34 * channel);
    // The state has only the top nine bits of the last sample. Starting from those alone would add a buzz.
    const value = Math.abs((state & ~0x7f) - lastValues[channel]) <= 0x7f ? lastValues[channel] : state & ~0x7f;
    decodeIma(value, state & 0x7f, (place) => packet.getUint8(34 * channel + 2 + place), out);
    lastValues[channel] = 32768 * out[63];
  });
}

/** Microsoft ADPCM: a predictor, a step and two samples for each channel, then interleaved codes. */
export function microsoftEncoding(packetBytes: number, channelCount: number): FixedEncoding | undefined {
  const stateBytes = 7 * channelCount;
  const samplesIn = (bytes: number) =>
    bytes < stateBytes ? 0 : 2 + Math.floor((2 * (bytes - stateBytes)) / channelCount);
  return packetEncoding(packetBytes, channelCount, samplesIn, (packet, channel, out) => {
    const predictor = Math.min(packet.getUint8(channel), MS_LAST_WEIGHTS.length - 1);
    let [step, last, earlier] = [1, 3, 5].map((field) => packet.getInt16(field * channelCount + 2 * channel, true));
    out[0] = earlier / 32768;
    out[1] = last / 32768;
    for (let n = 2; n < out.length; n++) {
      const place = (n - 2) * channelCount + channel;
      const code = (packet.getUint8(stateBytes + (place >> 1)) >> (place & 1 ? 0 : 4)) & 15;
      const predicted = (last * MS_LAST_WEIGHTS[predictor] + earlier * MS_EARLIER_WEIGHTS[predictor]) / 256;
      earlier = last;
      last = toInt16(Math.trunc(predicted) + (code < 8 ? code : code - 16) * step);
      step = clamp((MS_ADAPTATION[code] * step) >> 8, 16, 1 << 21);
      out[n] = last / 32768;
    }
  });
}
