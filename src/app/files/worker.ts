// Whatever could take long on a long take.

import { expose, transfer } from 'comlink';
import { describeCorrection } from '../../contour/corrections.ts';
import type { Analysis } from '../../formats/analysis.ts';
import type { CsvOptions } from '../../formats/csv.ts';
import { checkLabelsSize, readLabels } from '../../formats/labels.ts';
import { FORMATS, type Format, type FormatName } from '../../formats/table.ts';
import { contourOf, type Piece } from '../storage/take.ts';
import { analyseAgain, findCandidates } from './analyse-again.ts';
import { readIntensity } from './intensity.ts';
import { readMelody, readOpening, readReference, readTakeFile } from './read-file.ts';
import { songTasks } from './song-tasks.ts';
import { computeSpectrogram } from './spectrogram.ts';

type ExportFields = Omit<Analysis, 'frames'> & CsvOptions & { sampleRate: number };

const tasks = {
  readTakeFile,
  computeSpectrogram,
  readIntensity,
  analyseAgain,
  findCandidates,
  findMelody: readMelody,

  async readLabels(file: File) {
    checkLabelsSize(file.size);
    const tiers = readLabels(new Uint8Array(await file.arrayBuffer()), file.name.replace(/(?<=.)\.\w+$/, ''));
    if (tiers.length === 0) throw new Error('It holds no labels. Choose another file.');
    return tiers;
  },

  async readOpening(file: Blob, maxSeconds: number) {
    const opening = await readOpening(file, maxSeconds);
    return transfer(opening, [opening.samples.buffer]);
  },

  readReference,
  ...songTasks,

  async write(format: FormatName, piece: Piece, { sampleRate, withIntensity, ...fields }: ExportFields) {
    const needsIntensity = format === 'csv' ? withIntensity : format === 'json' || format === 'intensity';
    const intensityDb = needsIntensity ? await readIntensity(piece, sampleRate) : undefined;
    const corrections = piece.edits?.corrections ?? [];
    const tiers = piece.edits?.tiers.map(({ id: _, ...tier }) => tier) ?? [];
    const analysis: Analysis = { ...fields, ...contourOf(piece), ...(tiers.length > 0 && { tiers }) };
    // Imported notes and syllables were found in the frames as they came.
    const rest = corrections.length > 0 ? { corrections: corrections.map(describeCorrection) } : piece.labels;
    const { write }: Format = FORMATS[format];
    return [...write({ ...analysis, ...rest, intensityDb }, { withIntensity })];
  },
};

export type Tasks = typeof tasks;

expose(tasks);
