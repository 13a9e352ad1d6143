// Several takes as one download. Holds one take's contour at a time.
import { writeMeasuresCsv } from '../../formats/measure-csv.ts';
import { FORMATS, type FormatName } from '../../formats/table.ts';
import { a4Hz } from '../session/tuning.ts';
import { loadWhole } from '../storage/library.ts';
import { firstUnused } from '../storage/names.ts';
import { contourOf, exportName, fileNameFor, markedName, wavOf } from '../storage/take.ts';
import { BlobReader, blobSink, ZipWriter } from '../storage/zip.ts';
import { download } from '../ui/download.ts';
import { inWorker } from './in-worker.ts';

export type SeveralFormat = FormatName | 'wav' | 'measures';

/** A row for each label of a take's first tier of intervals, or else for the whole take. */
async function measuresOf(ids: readonly string[]): Promise<Blob> {
  const parts: string[] = [];
  for (const id of ids) {
    const { info, piece } = await loadWhole(id);
    const tier = piece.edits?.tiers.find(({ isPoints, labels }) => !isPoints && labels.length > 0);
    const labels = tier?.labels ?? [{ start: 0, end: info.durationSeconds, text: '' }];
    const [header, ...rows] = writeMeasuresCsv(markedName(info.name, piece), contourOf(piece).frames, labels);
    parts.push(parts.length === 0 ? header : '', ...rows);
  }
  return new Blob(parts, { type: 'text/csv' });
}

function unusedName(wanted: string, used: string[]): string {
  const name = firstUnused((number) => (number > 1 ? wanted.replace(/\.\w+$/, ` (${number})$&`) : wanted), used);
  used.push(name);
  return name;
}

/** Rejects with a message for the user. Among WAV files, a take without sound is JSON. */
export async function exportSeveral(ids: readonly string[], format: SeveralFormat): Promise<void> {
  if (format === 'measures') return download(await measuresOf(ids), 'measures.csv');
  const sink = blobSink();
  const zip = new ZipWriter(sink.writable);
  const used: string[] = [];
  await inWorker(async (tasks) => {
    for (const id of ids) {
      const { info, piece } = await loadWhole(id);
      const { name, durationSeconds, options, sampleRate } = info;
      if (format === 'wav' && sampleRate > 0) {
        const wav = wavOf({ audio: piece.audio, sampleRate });
        await zip.add(unusedName(fileNameFor(name, 'wav'), used), new BlobReader(wav), { level: 0 });
        continue;
      }
      const written = format === 'wav' ? 'json' : format;
      const parts = await tasks.write(written, piece, { name, durationSeconds, options, a4Hz: a4Hz.value });
      await zip.add(
        unusedName(exportName(name, piece, FORMATS[written].extension), used),
        new BlobReader(new Blob(parts)),
      );
    }
  });
  await zip.close();
  download(sink.blob('application/zip'), 'takes.zip');
}
