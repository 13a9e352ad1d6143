import { Fft } from '../../../dsp/fft.ts';
import { Workspace } from '../../../dsp/kernels/workspace.ts';
import { makeWindow } from '../../../dsp/windows.ts';
import type { Page } from '../../page.ts';
import { HISTORY_SECONDS } from '../../session/history.ts';
import type { Session } from '../../session/session.ts';
import type { Layer } from '../sheet.ts';
import { drawLevels, inkLevels } from './spectrogram-ink.ts';

const STEP_SECONDS = 0.02;
/** Long enough to part the harmonics of a low voice. */
const WINDOW_SECONDS = 0.064;
const SPAN = { minHz: 20, maxHz: 20 * 2 ** 9 };
const ROWS = 9 * 48;
const RANGE_DB = 50;
/** Each column is scaled to its own peak, but silence is not raised to look like sound. */
const LEAST_PEAK_DB = -35;
const KEPT_COLUMNS = HISTORY_SECONDS / STEP_SECONDS;

/** The spectra of one run, each worked out when it is first shown. */
class Columns {
  private readonly window;
  private readonly fft;
  private readonly bins;
  private readonly levels = new Uint8ClampedArray(KEPT_COLUMNS * ROWS);
  /** Which column each place in `levels` holds. */
  private readonly held = new Int32Array(KEPT_COLUMNS).fill(-1);

  constructor(private readonly session: Session) {
    this.window = makeWindow('hann', Math.round(WINDOW_SECONDS * session.sampleRate));
    this.fft = new Fft(2 ** Math.ceil(Math.log2(this.window.length)), new Workspace());
    this.bins = Float32Array.from({ length: ROWS }, (_, row) => {
      const hz = SPAN.maxHz * (SPAN.minHz / SPAN.maxHz) ** ((row + 0.5) / ROWS);
      return (hz * this.fft.size) / session.sampleRate;
    });
  }

  /** From the top down; undefined until all its sound has come. */
  at(column: number): Uint8ClampedArray | undefined {
    const { window, fft } = this;
    const from = Math.round(column * STEP_SECONDS * this.session.sampleRate - window.length / 2);
    if (from + window.length > this.session.history.sampleCount) return undefined;
    const place = column % KEPT_COLUMNS;
    const levels = this.levels.subarray(place * ROWS, (place + 1) * ROWS);
    if (this.held[place] === column) return levels;
    this.held[place] = column;
    const samples = this.session.history.readSamples(from, from + window.length);
    fft.real.fill(0);
    fft.imag.fill(0);
    for (let n = 0; n < window.length; n++) fft.real[n] = (4 * window[n] * samples[n]) / window.length;
    fft.transform();
    const power = (bin: number) => (bin < fft.size / 2 ? fft.outReal[bin] ** 2 + fft.outImag[bin] ** 2 : 0);
    const levelsDb = this.bins.map((bin) => {
      const below = Math.floor(bin);
      return 10 * Math.log10(power(below) + (bin - below) * (power(below + 1) - power(below)));
    });
    const peakDb = Math.max(LEAST_PEAK_DB, ...levelsDb);
    levels.set(levelsDb.map((levelDb) => 255 * (1 + (levelDb - peakDb) / RANGE_DB)));
    return levels;
  }
}

/** The spectrogram of the live sound and its history. */
export function createLiveSpectrogram({ session }: Page): Layer {
  let columns: Columns | undefined;
  session.onBegin(() => (columns = undefined));

  return {
    isBackdrop: true,
    draw(sheet) {
      const end = Math.min(sheet.end, session.history.endSeconds);
      // No more than one column for each CSS pixel, on a grid that neighbouring stretches share.
      const stride = Math.max(1, Math.floor(sheet.pixelRatio / (sheet.pixelsPerSecond * STEP_SECONDS)));
      const seconds = stride * STEP_SECONDS;
      const first = Math.max(0, Math.floor(sheet.start / seconds));
      const count = Math.ceil(end / seconds) - first + 1;
      if (count < 1 || session.history.frames.length === 0) return;
      columns ??= new Columns(session);
      const levels = new Uint8ClampedArray(count * ROWS);
      for (let i = 0; i < count; i++) {
        const column = columns.at((first + i) * stride);
        for (let row = 0; column && row < ROWS; row++) levels[row * count + i] = column[row];
      }
      const region = { ...SPAN, start: (first - 0.5) * seconds, end: (first + count - 0.5) * seconds };
      drawLevels(sheet, inkLevels(levels, ROWS, sheet.look.color('muted')), region);
    },
  };
}
