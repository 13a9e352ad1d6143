// AAC-LC, ISO/IEC 14496-3 subpart 4. It is written here because the decoders on npm are under the GPL or abandoned.
// Of HE-AAC it decodes the core, at half the rate: the rest only imitates the top octave, which holds no pitch.
import { seededRandom } from '../../../../synthesis/random.ts';
import { AudioFileError, CONVERT } from '../../audio-stream.ts';
import { BitReader } from '../bit-reader.ts';
import type { CodecSetup, PacketDecoder } from '../packet-decoder.ts';
import { type BandTables, bandTables, SAMPLE_RATES } from './bands.ts';
import {
  type ChannelStream,
  CODEBOOK,
  expectValid,
  LONG_LINES,
  readChannelStream,
  readWindowing,
} from './channel-stream.ts';
import { createFilterBank } from './filter-bank.ts';

const ELEMENT = { single: 0, pair: 1, lowFrequency: 3, data: 4, program: 5, fill: 6, end: 7 };
const OBJECT = { lowComplexity: 2, highEfficiency: 5, parametricStereo: 29 };
const MID_SIDE = { some: 1, all: 2 };

/** AudioSpecificConfig(), section 1.6.2.1. An ADTS stream has none, and its container's word is enough. */
function readConfig({
  description,
  sampleRate,
  channelCount,
}: CodecSetup): Pick<CodecSetup, 'sampleRate' | 'channelCount'> {
  if (description.length === 0) return { sampleRate, channelCount };
  const bits = new BitReader(description);
  const readRate = (index = bits.read(4)) => (index === 15 ? bits.read(24) : SAMPLE_RATES[index]);
  let object = bits.read(5);
  const coreRate = readRate();
  const layout = bits.read(4);
  if (object === OBJECT.highEfficiency || object === OBJECT.parametricStereo) {
    readRate();
    object = bits.read(5);
  }
  const hasShortFrames = bits.bit() === 1;
  if (object !== OBJECT.lowComplexity || hasShortFrames) {
    throw new AudioFileError(`Only AAC-LC and HE-AAC can be read, and this is another kind of AAC. ${CONVERT}`);
  }
  return { sampleRate: coreRate, channelCount: layout >= 1 && layout <= 6 ? layout : channelCount };
}

function readPair(bits: BitReader, tables: BandTables, random: () => number): ChannelStream[] {
  const shared = bits.bit() ? readWindowing(bits, tables) : undefined;
  const mode = shared ? bits.read(2) : 0;
  const length = shared ? shared.groups.length * shared.bandCount : 0;
  const flags = Array.from({ length }, () => (mode === MID_SIDE.some ? bits.bit() === 1 : mode === MID_SIDE.all));
  const left = readChannelStream(bits, tables, random, shared);
  const right = readChannelStream(bits, tables, random, shared);
  flags.forEach((isFlagged, b) => {
    const { codebook, gain, starts, width } = right.bands[b];
    const isIntensity = codebook > CODEBOOK.noise;
    if (!isIntensity && (!isFlagged || codebook === CODEBOOK.noise || left.bands[b].codebook === CODEBOOK.noise))
      return;
    const signedGain = (codebook === CODEBOOK.intensity) !== isFlagged ? gain : -gain;
    for (const start of starts) {
      for (let k = start; k < start + width; k++) {
        const mid = left.spectrum[k];
        if (!isIntensity) left.spectrum[k] += right.spectrum[k];
        right.spectrum[k] = isIntensity ? signedGain * mid : mid - right.spectrum[k];
      }
    }
  });
  return [left, right];
}

/** program_config_element() only names the loudspeakers. */
function skipProgram(bits: BitReader): void {
  bits.skip(10);
  const [front, side, back, low, data, coupling] = [4, 4, 4, 2, 3, 4].map((count) => bits.read(count));
  for (const mixdownBits of [4, 4, 3]) if (bits.bit()) bits.skip(mixdownBits);
  bits.skip(5 * (front + side + back + coupling) + 4 * (low + data));
  bits.skipToByte();
  bits.skip(8 * bits.read(8));
}

/** raw_data_block(). */
function readFrame(bits: BitReader, tables: BandTables, random: () => number): ChannelStream[] {
  const streams: ChannelStream[] = [];
  for (let element = bits.read(3); element !== ELEMENT.end; element = bits.read(3)) {
    if (element === ELEMENT.program) {
      skipProgram(bits);
      continue;
    }
    const tag = bits.read(4);
    if (element === ELEMENT.pair) streams.push(...readPair(bits, tables, random));
    else if (element === ELEMENT.fill) bits.skip(8 * (tag === 15 ? 14 + bits.read(8) : tag));
    else if (element === ELEMENT.data) {
      const isAligned = bits.bit();
      const count = bits.read(8);
      const extra = count === 255 ? bits.read(8) : 0;
      if (isAligned) bits.skipToByte();
      bits.skip(8 * (count + extra));
    } else {
      expectValid(element === ELEMENT.single || element === ELEMENT.lowFrequency);
      streams.push(readChannelStream(bits, tables, random));
    }
  }
  return streams;
}

const withoutAdtsHeader = (packet: Uint8Array): Uint8Array =>
  packet[0] === 0xff && packet[1] >> 4 === 15 ? packet.subarray(packet[1] & 1 ? 7 : 9) : packet;

export async function createDecoder(setup: CodecSetup): Promise<PacketDecoder> {
  const { sampleRate, channelCount } = readConfig(setup);
  const tables = bandTables(sampleRate);
  const synthesise = createFilterBank(channelCount);
  const random = seededRandom(1);
  return {
    sampleRate,
    channelCount,
    decode(packet) {
      let streams: ChannelStream[] = [];
      try {
        streams = readFrame(new BitReader(withoutAdtsHeader(packet)), tables, random);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
      // Silence in place of a damaged frame keeps the later ones at their true times.
      const channels = Array.from({ length: channelCount }, (_, channel) =>
        streams[channel] ? synthesise(streams[channel], channel) : new Float32Array(LONG_LINES),
      );
      return { channels, isDamaged: streams.length === 0 };
    },
  };
}
