// Several takes as one download. Holds one take's contour at a time.
import { findTier } from '../../formats/labels.ts';
import { writeMeasuresCsv } from '../../formats/measure-csv.ts';
import { FORMATS, type FormatName } from '../../formats/table.ts';
import { BlobReader, blobSink, zipWriter } from '../../formats/zip.ts';
import type { Page } from '../page.ts';
import type { Library } from '../storage/library.ts';
import { firstUnused } from '../storage/names.ts';
import { contourOf, exportName, fileNameFor, hasIntensity, markedName, wavOf } from '../storage/take.ts';
import { download } from '../ui/download.ts';
import { inWorker } from './in-worker.ts';

export type SeveralFormat = FormatName | 'wav' | 'measures';

export interface TableChoices {
  /** A name or a number. If it is empty, each take's first tier of intervals, or else the whole take. */
  tier: string;
  isRaw: boolean;
  withIntensity: boolean;
}

/** A row for each label. Takes without the tier are named in an Error, after the rest have been saved. */
async function exportMeasures(
  library: Library,
  ids: readonly string[],
  { tier: wanted, isRaw, withIntensity }: TableChoices,
): Promise<void> {
  const parts: string[] = [];
  const leftOut: string[] = [];
  const tierNames = new Set<string>();
  for (const id of ids) {
    const { info, piece } = await library.loadWhole(id);
    const tiers = piece.edits?.tiers ?? [];
    for (const { name } of tiers) tierNames.add(`“${name}”`);
    const tier = wanted
      ? findTier(tiers, wanted)
      : tiers.find(({ isPoints, labels }) => !isPoints && labels.length > 0);
    if (wanted && !tier) {
      leftOut.push(info.name);
      continue;
    }
    const labels = tier?.labels ?? [{ start: 0, end: info.durationSeconds, text: '' }];
    const intensityDb = withIntensity
      ? ((await inWorker((tasks) => tasks.readIntensity(piece, info.sampleRate))) ?? [])
      : undefined;
    const [header, ...rows] = writeMeasuresCsv(markedName(info.name, piece), contourOf(piece).frames, labels, {
      isRaw,
      intensityDb,
    });
    parts.push(parts.length === 0 ? header : '', ...rows);
  }
  if (parts.length === 0)
    throw new Error(`No ticked take has a tier “${wanted}”. They have ${[...tierNames].join(', ') || 'none'}.`);
  download(new Blob(parts, { type: 'text/csv' }), 'measures.csv');
  if (leftOut.length > 0) throw new Error(`These takes have no such tier, and were left out: ${leftOut.join(', ')}.`);
}

function unusedName(wanted: string, used: string[]): string {
  const name = firstUnused((number) => (number > 1 ? wanted.replace(/\.\w+$/, ` (${number})$&`) : wanted), used);
  used.push(name);
  return name;
}

/** Rejects with a message for the user. A take that lacks the sound for a format is written as JSON. */
export async function exportSeveral(
  { tuning, library }: Page,
  ids: readonly string[],
  format: SeveralFormat,
  table: TableChoices,
): Promise<void> {
  if (format === 'measures') return exportMeasures(library, ids, table);
  const sink = blobSink();
  const zip = zipWriter(sink.writable);
  const used: string[] = [];
  await inWorker(async (tasks) => {
    for (const id of ids) {
      const { info, piece } = await library.loadWhole(id);
      const { name, durationSeconds, options, sampleRate } = info;
      if (format === 'wav' && sampleRate > 0) {
        const wav = wavOf({ audio: piece.audio, sampleRate });
        await zip.add(unusedName(fileNameFor(name, 'wav'), used), new BlobReader(wav), { level: 0 });
        continue;
      }
      const written = format === 'wav' || (format === 'intensity' && !hasIntensity(piece)) ? 'json' : format;
      const fields = { name, durationSeconds, options, sampleRate, withIntensity: table.withIntensity };
      const parts = await tasks.write(written, piece, { ...fields, a4Hz: tuning.a4Hz.value });
      await zip.add(
        unusedName(exportName(name, piece, FORMATS[written].extension), used),
        new BlobReader(new Blob(parts)),
      );
    }
  });
  await zip.close();
  download(sink.blob('application/zip'), 'takes.zip');
}
