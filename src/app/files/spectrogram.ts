import { Fft } from '../../dsp/fft.ts';
import { Workspace } from '../../dsp/kernels/workspace.ts';
import { makeWindow } from '../../dsp/windows.ts';
import { readSamples } from '../storage/take.ts';

export interface SpectrogramRequest {
  audio: Blob;
  sampleRate: number;
  start: number;
  end: number;
  minHz: number;
  maxHz: number;
  columns: number;
  rows: number;
  /** A short window, a linear scale of frequency and lifted highs, in place of a long window and a logarithmic scale. */
  isWideBand?: boolean;
}

/** Long enough to part the harmonics of a low voice. */
const WINDOW_SECONDS = 0.064;
/** Praat's: a Gaussian that counts as 5 ms, and lasts twice that. It shows each pulse of the voice, and the formants. */
const WIDE_WINDOW_SECONDS = 0.01;
/** The highs rise by 6 dB an octave about this, which levels the spectrum of a voice. */
const EMPHASIS_HZ = 1000;
/** The widest step between two bins that still gives a smooth picture. */
const WIDE_BIN_HZ = 50;
const RANGE_DB = 50;
/** Silence is not raised to look like sound. */
const LEAST_PEAK_DB = -60;
/** Up to this many samples are read at once; a longer stretch is read only where the columns fall. */
const SINGLE_READ_SAMPLES = 1 << 22;

/** The window, the least length of its transform, and the frequency that lies a share of the way down the picture. */
function bandOf({ sampleRate, minHz, maxHz, isWideBand }: SpectrogramRequest) {
  if (!isWideBand) {
    const window = makeWindow('hann', Math.round(WINDOW_SECONDS * sampleRate));
    return { window, fftSamples: 1.5 * window.length, hzAt: (share: number) => maxHz * (minHz / maxHz) ** share };
  }
  const length = Math.round(WIDE_WINDOW_SECONDS * sampleRate);
  const window = Float32Array.from({ length }, (_, n) => Math.exp(-48 * ((n + 0.5) / length - 0.5) ** 2));
  return { window, fftSamples: sampleRate / WIDE_BIN_HZ, hzAt: (share: number) => maxHz + share * (minHz - maxHz) };
}

/** Levels from 0 to 255, row by row from the highest frequency down. */
export async function computeSpectrogram(request: SpectrogramRequest): Promise<Uint8ClampedArray> {
  const { audio, sampleRate, start, end, columns, rows, isWideBand } = request;
  const { window, fftSamples, hzAt } = bandOf(request);
  const fft = new Fft(2 ** Math.ceil(Math.log2(fftSamples)), new Workspace());
  const startOf = (column: number) =>
    Math.round((start + ((column + 0.5) * (end - start)) / columns) * sampleRate - window.length / 2);
  const [first, last] = [startOf(0), startOf(columns - 1) + window.length];
  const all = last - first <= SINGLE_READ_SAMPLES ? await readSamples(audio, first, last) : undefined;
  const frames = await Promise.all(
    Array.from({ length: columns }, (_, column) => startOf(column)).map(
      (from) => all?.subarray(from - first) ?? readSamples(audio, from, from + window.length),
    ),
  );
  const rowsHz = Array.from({ length: rows }, (_, row) => hzAt((row + 0.5) / rows));
  const bins = rowsHz.map((hz) => (hz * fft.size) / sampleRate);
  const gains = rowsHz.map((hz) => (isWideBand ? hz / EMPHASIS_HZ : 1) ** 2);
  const power = (bin: number) => (bin < fft.size / 2 ? fft.outReal[bin] ** 2 + fft.outImag[bin] ** 2 : 0);
  const fullScale = (window.reduce((sum, weight) => sum + weight) / 2) ** 2;
  const levelsDb = new Float32Array(rows * columns);
  let peakDb = LEAST_PEAK_DB;
  frames.forEach((frame, column) => {
    fft.real.fill(0);
    fft.imag.fill(0);
    for (let n = 0; n < window.length; n++) fft.real[n] = window[n] * frame[n];
    fft.transform();
    bins.forEach((bin, row) => {
      const below = Math.floor(bin);
      const between = power(below) + (bin - below) * (power(below + 1) - power(below));
      const levelDb = 10 * Math.log10((gains[row] * between) / fullScale);
      levelsDb[row * columns + column] = levelDb;
      peakDb = Math.max(peakDb, levelDb);
    });
  });
  return new Uint8ClampedArray(levelsDb.map((levelDb) => 255 * (1 + (levelDb - peakDb) / RANGE_DB)));
}
