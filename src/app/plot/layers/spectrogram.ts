import { inWorker } from '../../files/in-worker.ts';
import type { SpectrogramRequest } from '../../files/spectrogram.ts';
import type { Take } from '../../storage/take.ts';
import type { Layer } from '../sheet.ts';
import { slowPicture } from './slow-picture.ts';
import { drawLevels, inkLevels } from './spectrogram-ink.ts';

type Request = Omit<SpectrogramRequest, 'audio' | 'sampleRate' | 'rows'> & { color: string };

const MAX_COLUMNS = 900;
const ROWS = 360;

/** A recording's spectrogram, for a timeline at rest. */
export function spectrogramLayer(
  { audio, sampleRate }: Pick<Take, 'audio' | 'sampleRate'>,
  onError: (error: Error) => void,
): Layer {
  const latest = slowPicture(async (request: Request, signal) => {
    const compute = { ...request, audio, sampleRate, rows: ROWS };
    return inkLevels(await inWorker((tasks) => tasks.computeSpectrogram(compute), signal), ROWS, request.color);
  }, onError);
  return {
    isBackdrop: true,
    draw(sheet) {
      const { start, end, rangeHz, look } = sheet;
      const columns = Math.min(MAX_COLUMNS, Math.ceil(sheet.width / sheet.pixelRatio));
      const made = latest({ start, end, minHz: rangeHz[0], maxHz: rangeHz[1], columns, color: look.color('muted') });
      if (made) drawLevels(sheet, made.picture, made);
    },
  };
}
