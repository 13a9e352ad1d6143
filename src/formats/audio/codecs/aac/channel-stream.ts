// One channel's spectrum in one frame: individual_channel_stream() of ISO/IEC 14496-3, section 4.4.2.7.
import type { BitReader } from '../bit-reader.ts';
import type { Bands, BandTables } from './bands.ts';
import { readQuantised, readScaleFactorStep } from './huffman.ts';

export const LONG_LINES = 1024;
export const SHORT_LINES = 128;
export const SEQUENCE = { long: 0, start: 1, short: 2, stop: 3 };
export const CODEBOOK = { zero: 0, reserved: 12, noise: 13, opposedIntensity: 14, intensity: 15 };

export interface Windowing extends Bands {
  sequence: number;
  /** 0 for the sine window, 1 for Kaiser–Bessel. */
  shape: number;
  bandCount: number;
  /** The first spectral line of each window, in groups that share their scale factors. */
  groups: number[][];
}

/** One band of one group of windows. */
export interface Band {
  codebook: number;
  gain: number;
  /** Where the band starts in each window. */
  starts: number[];
  width: number;
}

/** An all-pole filter to run along the spectrum: temporal noise shaping. */
export interface ShapingFilter {
  start: number;
  end: number;
  isDownward: boolean;
  coefficients: number[];
}

export interface ChannelStream {
  windowing: Windowing;
  bands: Band[];
  filters: ShapingFilter[];
  spectrum: Float32Array;
}

export function expectValid(isValid: boolean): void {
  if (!isValid) throw new RangeError('The packet is not AAC-LC.');
}

export function readWindowing(bits: BitReader, tables: BandTables): Windowing {
  bits.skip(1);
  const sequence = bits.read(2);
  const shape = bits.bit();
  const isShort = sequence === SEQUENCE.short;
  const bands = isShort ? tables.short : tables.long;
  const bandCount = bits.read(isShort ? 4 : 6);
  const groups = [[0]];
  if (isShort) {
    for (let line = SHORT_LINES; line < LONG_LINES; line += SHORT_LINES) {
      if (bits.bit()) groups[groups.length - 1].push(line);
      else groups.push([line]);
    }
  } else expectValid(bits.bit() === 0);
  expectValid(bandCount < bands.edges.length);
  return { ...bands, sequence, shape, bandCount, groups };
}

function readSections(bits: BitReader, { sequence, bandCount, groups, edges }: Windowing): Band[] {
  const lengthBits = sequence === SEQUENCE.short ? 3 : 5;
  const bands: Band[] = [];
  for (const windows of groups) {
    for (let b = 0; b < bandCount;) {
      const codebook = bits.read(4);
      let end = b;
      for (let step = 2 ** lengthBits - 1; step === 2 ** lengthBits - 1; end += step) step = bits.read(lengthBits);
      expectValid(codebook !== CODEBOOK.reserved && end <= bandCount);
      for (; b < end; b++) {
        bands.push({
          codebook,
          gain: 0,
          starts: windows.map((line) => line + edges[b]),
          width: edges[b + 1] - edges[b],
        });
      }
    }
  }
  return bands;
}

/** Ordinary, noise and intensity bands each have a running scale of their own, in steps of 1.5 dB. */
function readGains(bits: BitReader, bands: Band[], globalGain: number): void {
  let scale = globalGain - 100;
  let noise: number | undefined;
  let intensity = 0;
  for (const band of bands) {
    if (band.codebook === CODEBOOK.zero) continue;
    if (band.codebook === CODEBOOK.noise) {
      noise = noise === undefined ? globalGain - 90 + bits.read(9) - 256 : noise + readScaleFactorStep(bits);
      band.gain = 2 ** (noise / 4);
    } else if (band.codebook > CODEBOOK.noise) {
      intensity += readScaleFactorStep(bits);
      band.gain = 2 ** (-intensity / 4);
    } else {
      scale += readScaleFactorStep(bits);
      expectValid(scale >= -100 && scale <= 155);
      band.gain = 2 ** (scale / 4);
    }
  }
}

function readPulses(bits: BitReader, { edges }: Windowing): { line: number; size: number }[] {
  const length = bits.read(2) + 1;
  let line = edges[bits.read(6)];
  return Array.from({ length }, () => {
    line += bits.read(5);
    return { line, size: bits.read(4) };
  });
}

/** Reads reflection coefficients, and steps them up to a direct-form filter. */
function readCoefficients(bits: BitReader, order: number, resolutionBits: number): number[] {
  const sentBits = resolutionBits - bits.bit();
  let coefficients: number[] = [];
  for (let m = 0; m < order; m++) {
    const code = bits.readSigned(sentBits);
    const reflection = Math.sin((code * Math.PI) / (2 ** resolutionBits + (code < 0 ? 1 : -1)));
    coefficients = [...coefficients.map((value, i, all) => value + reflection * all[m - 1 - i]), reflection];
  }
  return coefficients;
}

function readFilters(bits: BitReader, { sequence, groups, edges, bandCount, maxShapedBand }: Windowing) {
  const [countBits, lengthBits, orderBits] = sequence === SEQUENCE.short ? [1, 4, 3] : [2, 6, 5];
  const filters: ShapingFilter[] = [];
  for (const firstLine of groups.flat()) {
    const count = bits.read(countBits);
    const resolutionBits = count > 0 ? 3 + bits.bit() : 0;
    const lineOf = (band: number) => firstLine + edges[Math.min(band, bandCount, maxShapedBand)];
    for (let i = 0, top = edges.length - 1; i < count; i++) {
      const end = lineOf(top);
      top = Math.max(0, top - bits.read(lengthBits));
      const order = bits.read(orderBits);
      if (order === 0) continue;
      const isDownward = bits.bit() === 1;
      filters.push({
        start: lineOf(top),
        end,
        isDownward,
        coefficients: readCoefficients(bits, order, resolutionBits),
      });
    }
  }
  return filters;
}

function dequantise({ codebook, gain, starts, width }: Band, spectrum: Float32Array, random: () => number): void {
  for (const start of starts) {
    if (codebook === CODEBOOK.noise) {
      const lines = spectrum.subarray(start, start + width);
      for (let k = 0; k < width; k++) lines[k] = random() - 0.5;
      const scale = gain / Math.hypot(...lines);
      for (let k = 0; k < width; k++) lines[k] *= scale;
    } else {
      for (let k = start; k < start + width; k++) spectrum[k] *= gain * Math.cbrt(Math.abs(spectrum[k]));
    }
  }
}

/** The spectrum as it is before the stereo tools and noise shaping. */
export function readChannelStream(
  bits: BitReader,
  tables: BandTables,
  random: () => number,
  shared?: Windowing,
): ChannelStream {
  const globalGain = bits.read(8);
  const windowing = shared ?? readWindowing(bits, tables);
  const bands = readSections(bits, windowing);
  readGains(bits, bands, globalGain);
  const pulses = bits.bit() ? readPulses(bits, windowing) : [];
  const filters = bits.bit() ? readFilters(bits, windowing) : [];
  expectValid(bits.bit() === 0);
  const spectrum = new Float32Array(LONG_LINES);
  for (const { codebook, starts, width } of bands) {
    if (codebook === CODEBOOK.zero || codebook >= CODEBOOK.noise) continue;
    for (const start of starts) readQuantised(bits, codebook, spectrum, start, start + width);
  }
  for (const { line, size } of pulses) spectrum[line] += spectrum[line] > 0 ? size : -size;
  for (const band of bands) if (band.codebook !== CODEBOOK.zero) dequantise(band, spectrum, random);
  return { windowing, bands, filters, spectrum };
}
