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
}

/** Long enough to part the harmonics of a low voice. */
const WINDOW_SECONDS = 0.064;
const RANGE_DB = 50;
/** Silence is not raised to look like sound. */
const LEAST_PEAK_DB = -60;
/** Up to this many samples are read at once; a longer stretch is read only where the columns fall. */
const SINGLE_READ_SAMPLES = 1 << 22;

/** Levels from 0 to 255, row by row from the highest frequency down, on a logarithmic scale of frequency. */
export async function computeSpectrogram(request: SpectrogramRequest): Promise<Uint8ClampedArray> {
  const { audio, sampleRate, start, end, minHz, maxHz, columns, rows } = request;
  const window = makeWindow('hann', Math.round(WINDOW_SECONDS * sampleRate));
  const fft = new Fft(2 ** Math.ceil(Math.log2(1.5 * window.length)), new Workspace());
  const startOf = (column: number) =>
    Math.round((start + ((column + 0.5) * (end - start)) / columns) * sampleRate - window.length / 2);
  const [first, last] = [startOf(0), startOf(columns - 1) + window.length];
  const all = last - first <= SINGLE_READ_SAMPLES ? await readSamples(audio, first, last) : undefined;
  const frames = await Promise.all(
    Array.from({ length: columns }, (_, column) => startOf(column)).map(
      (from) => all?.subarray(from - first) ?? readSamples(audio, from, from + window.length),
    ),
  );
  const bins = Array.from(
    { length: rows },
    (_, row) => (maxHz * (minHz / maxHz) ** ((row + 0.5) / rows) * fft.size) / sampleRate,
  );
  const power = (bin: number) => (bin < fft.size / 2 ? fft.outReal[bin] ** 2 + fft.outImag[bin] ** 2 : 0);
  const fullScale = (window.length / 4) ** 2;
  const levelsDb = new Float32Array(rows * columns);
  let peakDb = LEAST_PEAK_DB;
  frames.forEach((frame, column) => {
    fft.real.fill(0);
    fft.imag.fill(0);
    for (let n = 0; n < window.length; n++) fft.real[n] = window[n] * frame[n];
    fft.transform();
    bins.forEach((bin, row) => {
      const below = Math.floor(bin);
      const levelDb = 10 * Math.log10((power(below) + (bin - below) * (power(below + 1) - power(below))) / fullScale);
      levelsDb[row * columns + column] = levelDb;
      peakDb = Math.max(peakDb, levelDb);
    });
  });
  return new Uint8ClampedArray(levelsDb.map((levelDb) => 255 * (1 + (levelDb - peakDb) / RANGE_DB)));
}
