import type { BitReader } from '../bit-reader.ts';
import { SCALE_FACTOR_CODE, SPECTRUM_CODES } from './huffman-codes.ts';

interface Code {
  countOfLength: Uint16Array;
  indices: number[];
}

const LONGEST_CODEWORD = 19;
const ESCAPE = 16;
const MAX_ESCAPE_PREFIX = 8;
/** For codebooks 1 to 11: an index is so many digits in this base. Unsigned digits are followed by their signs. */
const DIGITS = [4, 4, 4, 4, 2, 2, 2, 2, 2, 2, 2];
const BASES = [3, 3, 3, 3, 9, 9, 8, 8, 13, 13, 17];
const ZERO_DIGITS = [1, 1, 0, 0, 4, 4, 0, 0, 0, 0, 0];

function parseCode(listing: string): Code {
  const code: Code = { countOfLength: new Uint16Array(LONGEST_CODEWORD + 1), indices: [] };
  let length = 0;
  for (const word of listing.split(/\s+/)) {
    if (word.endsWith(':')) length = Number.parseInt(word, 10);
    else {
      code.indices.push(Number(word));
      code.countOfLength[length]++;
    }
  }
  return code;
}

const scaleFactorCode = parseCode(SCALE_FACTOR_CODE);
const spectrumCodes = SPECTRUM_CODES.map(parseCode);

/** Every string of bits starts with a codeword, so this ends. */
function readIndex(bits: BitReader, { countOfLength, indices }: Code): number {
  for (let length = 1, rank = 0, shorter = 0; ; length++) {
    rank = 2 * rank + bits.bit();
    if (rank < countOfLength[length]) return indices[shorter + rank];
    rank -= countOfLength[length];
    shorter += countOfLength[length];
  }
}

export const readScaleFactorStep = (bits: BitReader): number => readIndex(bits, scaleFactorCode) - 60;

/** Fills `out` from `start` to `end` with quantised values. */
export function readQuantised(bits: BitReader, codebook: number, out: Float32Array, start: number, end: number): void {
  const digits = DIGITS[codebook - 1];
  const base = BASES[codebook - 1];
  const zero = ZERO_DIGITS[codebook - 1];
  for (let at = start; at < end; at += digits) {
    let index = readIndex(bits, spectrumCodes[codebook - 1]);
    for (let k = at + digits - 1; k >= at; k--, index = (index / base) | 0) out[k] = (index % base) - zero;
    if (zero !== 0) continue;
    for (let k = at; k < at + digits; k++) if (out[k] !== 0 && bits.bit()) out[k] = -out[k];
    for (let k = at; k < at + digits; k++) {
      if (Math.abs(out[k]) !== ESCAPE) continue;
      const length = 4 + bits.ones(MAX_ESCAPE_PREFIX + 1);
      out[k] = Math.sign(out[k]) * ((1 << length) + bits.read(length));
    }
  }
}
