// Apple Lossless, the other codec of M4A files: adaptive Rice codes, then an adaptive linear predictor.
import { damaged } from '../audio-stream.ts';
import { type Parser, textAt, viewOf } from '../byte-source.ts';
import { mp4BoxBytes } from '../container-walk.ts';
import { BitReader } from './bit-reader.ts';
import type { CodecSetup, PacketDecoder } from './packet-decoder.ts';

const ELEMENT = { single: 0, pair: 1, lowFrequency: 3 };
const CONFIG_BYTES = 24;
const MAX_FRAME_SAMPLES = 65_536;
const MAX_RICE_PREFIX = 9;
const SEARCH_BYTES = 1 << 20;

interface Config {
  frameSamples: number;
  depth: number;
  historyRate: number;
  firstHistory: number;
  maxRiceBits: number;
}

/** In Matroska they end the track's CodecPrivate element, whose length is written in 1 to 8 bytes. */
function matroskaDescription(head: Uint8Array): Uint8Array {
  const codecAt = head.findIndex((byte, i) => byte === 0x41 && textAt(head, i, 6) === 'A_ALAC');
  const at = head.findIndex((byte, i) => i > codecAt && byte === 0x63 && head[i + 1] === 0xa2);
  const start = at + 2 + Math.clz32(head[at + 2]) - 23;
  const end = start + (head[start - 1] & 0x7f);
  return at < 0 ? new Uint8Array(0) : head.slice(end - CONFIG_BYTES, end);
}

/** The codec's settings are in a box of 36 bytes within the file's index, which the demuxer does not hand over. */
export function* findDescription(): Parser<Uint8Array> {
  if (textAt(yield [0, 8], 4) !== 'ftyp') return matroskaDescription(yield [0, SEARCH_BYTES]);
  for (let at = 0, box = yield [0, 16]; box.length === 16; box = yield [at, 16]) {
    if (textAt(box, 4) === 'moov') {
      const index = yield [at, SEARCH_BYTES];
      const found = index.findIndex((byte, i) => byte === 36 && textAt(index, i + 1) === 'alac');
      if (found >= 0) return index.slice(found + 9, found + 9 + CONFIG_BYTES);
    }
    if (mp4BoxBytes(box) === 0) break;
    at += mp4BoxBytes(box);
  }
  return new Uint8Array(0);
}

const floorLog2 = (value: number): number => 31 - Math.clz32(value | 1);

function readRice(bits: BitReader, riceBits: number, escapeBits: number): number {
  const prefix = bits.ones(MAX_RICE_PREFIX);
  if (prefix === MAX_RICE_PREFIX) return bits.read(escapeBits);
  const high = bits.read(riceBits - 1);
  return prefix * (2 ** riceBits - 1) + (high === 0 ? 0 : 2 * high + bits.bit() - 1);
}

function readResiduals(bits: BitReader, config: Config, rate: number, width: number, out: Int32Array): void {
  let history = config.firstHistory;
  let followsRun = 0;
  for (let n = 0; n < out.length; n++) {
    const code = readRice(bits, Math.min(floorLog2((history >> 9) + 3), config.maxRiceBits), width) + followsRun;
    out[n] = (code >>> 1) ^ -(code & 1);
    history = code > 0xffff ? 0xffff : history + code * rate - ((history * rate) >> 9);
    followsRun = 0;
    if (history >= 128 || n + 1 === out.length) continue;
    const zeros = readRice(bits, Math.min(7 - floorLog2(history) + ((history + 16) >> 6), config.maxRiceBits), 16);
    n += zeros;
    followsRun = zeros <= 0xffff ? 1 : 0;
    history = 0;
  }
}

/** Turns residuals into samples, in place. `weights[j]` belongs to the sample j + 1 back, and adapts as it goes. */
function predict(samples: Int32Array, weights: Int16Array, shift: number, width: number): void {
  const order = weights.length;
  const wrap = (value: number) => (value << (32 - width)) >> (32 - width);
  for (let n = 1; n < samples.length && order > 0; n++) {
    if (n <= order || order === 31) {
      samples[n] = wrap(samples[n] + samples[n - 1]);
      continue;
    }
    const base = samples[n - order - 1];
    let sum = (1 << shift) >> 1;
    for (let j = 0; j < order; j++) sum = (sum + Math.imul(weights[j], samples[n - 1 - j] - base)) | 0;
    let error = samples[n];
    const sign = Math.sign(error);
    samples[n] = wrap(error + base + (sum >> shift));
    for (let j = order - 1; j >= 0 && error * sign > 0; j--) {
      const difference = base - samples[n - 1 - j];
      weights[j] -= sign * Math.sign(difference);
      error -= (order - j) * ((sign * Math.abs(difference)) >> shift);
    }
  }
}

function readCompressed(bits: BitReader, config: Config, lowBits: number, channels: Int32Array[]): void {
  const width = config.depth - lowBits + channels.length - 1;
  const mixShift = bits.read(8);
  const mixWeight = bits.readSigned(8);
  const predictors = channels.map(() => {
    const [mode, shift, rate, length] = [4, 4, 3, 5].map((count) => bits.read(count));
    return { mode, shift, rate, weights: Int16Array.from({ length }, () => bits.readSigned(16)) };
  });
  const lows = Int32Array.from({ length: lowBits && channels.length * channels[0].length }, () => bits.read(lowBits));
  predictors.forEach(({ mode, shift, rate, weights }, c) => {
    readResiduals(bits, config, (rate * config.historyRate) >> 2, width, channels[c]);
    if (mode !== 0) predict(channels[c], new Int16Array(31), 0, width);
    predict(channels[c], weights, shift, width);
  });
  const [first, second] = channels;
  for (let n = 0; second && mixWeight !== 0 && n < first.length; n++) {
    const right = first[n] - ((second[n] * mixWeight) >> mixShift);
    first[n] = second[n] + right;
    second[n] = right;
  }
  lows.forEach((low, i) => {
    const samples = channels[i % channels.length];
    const n = Math.floor(i / channels.length);
    samples[n] = (samples[n] << lowBits) | low;
  });
}

function readElement(bits: BitReader, config: Config): Float32Array[] {
  const element = bits.read(3);
  bits.skip(16);
  const [hasLength, lowBytes, isPlain] = [1, 2, 1].map((count) => bits.read(count));
  const length = hasLength ? bits.read(32) : config.frameSamples;
  if (!Object.values(ELEMENT).includes(element) || length > config.frameSamples) throw new RangeError('Not ALAC.');
  const channels = Array.from({ length: element === ELEMENT.pair ? 2 : 1 }, () => new Int32Array(length));
  if (!isPlain) readCompressed(bits, config, 8 * lowBytes, channels);
  else for (let n = 0; n < length; n++) for (const samples of channels) samples[n] = bits.readSigned(config.depth);
  const scale = 2 ** (1 - config.depth);
  return channels.map((samples) => new Float32Array(samples).map((sample) => sample * scale));
}

export async function createDecoder({ description }: CodecSetup): Promise<PacketDecoder> {
  const view = viewOf(description);
  if (description.length < CONFIG_BYTES || view.getUint32(0) > MAX_FRAME_SAMPLES)
    throw damaged('its header cannot be read');
  const [depth, historyRate, firstHistory, maxRiceBits, channelCount] = description.subarray(5);
  const config = { frameSamples: view.getUint32(0), depth, historyRate, firstHistory, maxRiceBits };
  return {
    sampleRate: view.getUint32(20),
    channelCount,
    decode(packet) {
      const bits = new BitReader(packet);
      const channels: Float32Array[] = [];
      try {
        while (channels.length < channelCount) channels.push(...readElement(bits, config));
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
      const isDamaged =
        channels.length !== channelCount || channels.some(({ length }) => length !== channels[0].length);
      const silence = () => new Float32Array(config.frameSamples);
      return { channels: isDamaged ? Array.from({ length: channelCount }, silence) : channels, isDamaged };
    },
  };
}
