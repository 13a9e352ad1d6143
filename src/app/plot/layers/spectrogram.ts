import { inWorker } from '../../files/in-worker.ts';
import type { SpectrogramRequest } from '../../files/spectrogram.ts';
import type { Take } from '../../storage/take.ts';
import type { Layer, Sheet } from '../sheet.ts';
import { slowPicture } from './slow-picture.ts';
import { drawLevels, inkLevels } from './spectrogram-ink.ts';

type Recording = Pick<Take, 'audio' | 'sampleRate'>;
type Request = Omit<SpectrogramRequest, 'audio' | 'sampleRate' | 'rows'> & { color: string };

const MAX_COLUMNS = 900;
const ROWS = 360;
const WIDE_BAND = { minHz: 0, maxHz: 5000, isWideBand: true };
const WIDE_TICKS_KHZ = [5, 4, 3, 2, 1, 0];
/** Above and below the picture, as a share of the lane, so that its labels clear their neighbours. */
const WIDE_MARGIN = 0.05;

/** Returns the function that gives the newest picture, and asks for that of a sheet. */
function pictures({ audio, sampleRate }: Recording, onError: (error: Error) => void) {
  const latest = slowPicture(async (request: Request, signal) => {
    const compute = { ...request, audio, sampleRate, rows: ROWS };
    return inkLevels(await inWorker((tasks) => tasks.computeSpectrogram(compute), signal), ROWS, request.color);
  }, onError);
  return ({ start, end, width, pixelRatio }: Sheet, band: Omit<Request, 'start' | 'end' | 'columns'>) =>
    latest({ start, end, columns: Math.min(MAX_COLUMNS, Math.ceil(width / pixelRatio)), ...band });
}

/** A recording's harmonics, behind its contour. For a timeline at rest. */
export function spectrogramLayer(recording: Recording, onError: (error: Error) => void): Layer {
  const latest = pictures(recording, onError);
  return {
    isBackdrop: true,
    draw(sheet) {
      const [minHz, maxHz] = sheet.rangeHz;
      const made = latest(sheet, { minHz, maxHz, color: sheet.look.color('muted') });
      if (made) drawLevels(sheet, made.picture, made);
    },
  };
}

/** A lane with a recording's wide-band spectrogram, on a linear axis. For a timeline at rest. */
export function wideBandLayer(recording: Recording, onError: (error: Error) => void): Layer {
  const latest = pictures(recording, onError);
  const shareOf = (hz: number) => WIDE_MARGIN + (1 - 2 * WIDE_MARGIN) * (1 - hz / WIDE_BAND.maxHz);
  return {
    laneEms: 12,
    laneTicks: WIDE_TICKS_KHZ.map((kHz) => ({ share: shareOf(1000 * kHz), words: `${kHz} kHz` })),
    draw(sheet) {
      const made = latest(sheet, { ...WIDE_BAND, color: sheet.look.color('text') });
      if (made) drawLevels({ ...sheet, y: (hz) => sheet.height * shareOf(hz) }, made.picture, made);
    },
  };
}
