// Whatever could take long on a long take.
import { expose, transfer } from 'comlink';
import type { ContourPoint } from '../../evaluation/align.ts';
import type { Analysis } from '../../formats/analysis.ts';
import { FORMATS, type FormatName } from '../../formats/table.ts';
import { contourOf, type Piece } from '../storage/take.ts';
import { readOpening, readReferenceFile, readTakeFile } from './read-file.ts';
import { computeSpectrogram } from './spectrogram.ts';

const tasks = {
  readTakeFile,
  computeSpectrogram,

  async readOpening(file: Blob, maxSeconds: number) {
    const opening = await readOpening(file, maxSeconds);
    return transfer(opening, [opening.samples.buffer]);
  },

  /** Columns cross to the page much faster than objects do. */
  async readReference(file: Blob): Promise<Record<keyof ContourPoint, Float64Array>> {
    const points = await readReferenceFile(file);
    return { time: Float64Array.from(points, ({ time }) => time), f0: Float64Array.from(points, ({ f0 }) => f0) };
  },

  write(format: FormatName, piece: Piece, fields: Omit<Analysis, 'frames'>) {
    return [...FORMATS[format].write({ ...fields, ...contourOf(piece), ...piece.labels })];
  },
};

export type Tasks = typeof tasks;

expose(tasks);
