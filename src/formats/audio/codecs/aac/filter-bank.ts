// From a spectrum to samples: ISO/IEC 14496-3, sections 4.6.9 (noise shaping) and 4.6.11 (the inverse MDCT).
import { besselI0 } from '../../../../dsp/bessel.ts';
import { Fft } from '../../../../dsp/fft.ts';
import { Workspace } from '../../../../dsp/kernels/workspace.ts';
import { type ChannelStream, LONG_LINES, SEQUENCE, SHORT_LINES, type ShapingFilter } from './channel-stream.ts';

const FULL_SCALE = 32768;
/** The eight short windows lie in the middle of the long one. */
const SHORT_MARGIN = (LONG_LINES - SHORT_LINES) / 2;

/** The rising halves of the sine window and the Kaiser–Bessel derived window. */
function risingHalves(length: number, alpha: number): Float32Array[] {
  let sum = 0;
  const sums = Array.from({ length: length + 1 }, (_, n) => {
    sum += besselI0(Math.PI * alpha * Math.sqrt(1 - ((2 * n) / length - 1) ** 2));
    return sum;
  });
  return [
    Float32Array.from({ length }, (_, n) => Math.sin((Math.PI * (n + 0.5)) / (2 * length))),
    Float32Array.from({ length }, (_, n) => Math.sqrt(sums[n] / sum)),
  ];
}

const LONG_HALVES = risingHalves(LONG_LINES, 4);
const SHORT_HALVES = risingHalves(SHORT_LINES, 6);
/** The half of a long window that meets short ones. */
const BRIDGE_HALVES = SHORT_HALVES.map((half) => {
  const bridge = new Float32Array(LONG_LINES).fill(1, SHORT_MARGIN);
  bridge.set(half, SHORT_MARGIN);
  return bridge;
});

/** Adds the windowed inverse MDCT of `lines` lines to `out`, by way of a DCT-IV made of an FFT of half the size. */
function inverseMdct(lines: number, workspace: Workspace) {
  const half = lines / 2;
  const fft = new Fft(half, workspace);
  const cosines = Float64Array.from({ length: half }, (_, n) => Math.cos((Math.PI * (n + 1 / 8)) / lines));
  const sines = Float64Array.from({ length: half }, (_, n) => Math.sin((Math.PI * (n + 1 / 8)) / lines));
  const dct = new Float32Array(lines);
  const scale = 1 / (lines * FULL_SCALE);
  return (spectrum: Float32Array, rising: Float32Array, falling: Float32Array, out: Float32Array) => {
    for (let n = 0; n < half; n++) {
      const even = spectrum[2 * n];
      const odd = spectrum[lines - 1 - 2 * n];
      fft.real[n] = even * cosines[n] + odd * sines[n];
      fft.imag[n] = odd * cosines[n] - even * sines[n];
    }
    fft.transform();
    for (let k = 0; k < half; k++) {
      dct[2 * k] = scale * (fft.outReal[k] * cosines[k] + fft.outImag[k] * sines[k]);
      dct[lines - 1 - 2 * k] = scale * (fft.outReal[k] * sines[k] - fft.outImag[k] * cosines[k]);
    }
    for (let n = 0; n < lines; n++) {
      out[n] += rising[n] * (n < half ? dct[half + n] : -dct[lines + half - 1 - n]);
      out[lines + n] -= falling[lines - 1 - n] * (n < half ? dct[half - 1 - n] : dct[n - half]);
    }
  };
}

function shapeNoise(spectrum: Float32Array, { start, end, isDownward, coefficients }: ShapingFilter): void {
  const step = isDownward ? -1 : 1;
  for (let n = 0, k = isDownward ? end - 1 : start; n < end - start; n++, k += step) {
    for (let i = 1; i <= Math.min(n, coefficients.length); i++)
      spectrum[k] -= coefficients[i - 1] * spectrum[k - i * step];
  }
}

/** Turns each frame of a channel into 1024 samples, remembering the half that overlaps the next. */
export function createFilterBank(channelCount: number): (stream: ChannelStream, channel: number) => Float32Array {
  const workspace = new Workspace(true);
  const addLong = inverseMdct(LONG_LINES, workspace);
  const addShort = inverseMdct(SHORT_LINES, workspace);
  const states = Array.from({ length: channelCount }, () => ({ overlap: new Float32Array(2 * LONG_LINES), shape: 0 }));
  return ({ spectrum, filters, windowing: { sequence, shape } }, channel) => {
    for (const filter of filters) shapeNoise(spectrum, filter);
    const state = states[channel];
    const out = state.overlap.copyWithin(0, LONG_LINES).fill(0, LONG_LINES);
    if (sequence === SEQUENCE.short) {
      for (let line = 0; line < LONG_LINES; line += SHORT_LINES) {
        const rising = SHORT_HALVES[line === 0 ? state.shape : shape];
        addShort(spectrum.subarray(line), rising, SHORT_HALVES[shape], out.subarray(SHORT_MARGIN + line));
      }
    } else {
      const rising = (sequence === SEQUENCE.stop ? BRIDGE_HALVES : LONG_HALVES)[state.shape];
      addLong(spectrum, rising, (sequence === SEQUENCE.start ? BRIDGE_HALVES : LONG_HALVES)[shape], out);
    }
    state.shape = shape;
    return out.slice(0, LONG_LINES);
  };
}
