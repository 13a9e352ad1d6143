import type { CsvOptions } from '../../formats/csv.ts';
import { FORMATS, type FormatName } from '../../formats/table.ts';
import type { Tuning } from '../session/tuning.ts';
import { exportName, fileNameFor, type Take, wavOf } from '../storage/take.ts';
import { download } from '../ui/download.ts';
import { inWorker } from './in-worker.ts';

export async function exportAnalysis(
  tuning: Tuning,
  { name, durationSeconds, options, sampleRate, whole }: Take,
  format: FormatName,
  { withIntensity }: CsvOptions = {},
): Promise<void> {
  const { extension, mimeType } = FORMATS[format];
  const fields = { name, durationSeconds, options, sampleRate, withIntensity, a4Hz: tuning.a4Hz.value };
  const pieces = await inWorker((tasks) => tasks.write(format, whole, fields));
  download(new Blob(pieces, { type: mimeType }), exportName(name, whole, extension));
}

/** The sound, or for a take without any, the contour. */
export async function exportTake(tuning: Tuning, take: Take): Promise<void> {
  if (take.audio.size > 0) download(wavOf(take), fileNameFor(take.name, 'wav'));
  else await exportAnalysis(tuning, take, 'json');
}
