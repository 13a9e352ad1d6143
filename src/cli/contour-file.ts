import { readFile, stat } from 'node:fs/promises';
import type { ContourPoint } from '../evaluation/align.ts';
import { checkContourSize, readContour } from '../formats/read-contour.ts';
import { describeError } from './terminal.ts';

/** Throws an Error that begins with the path. */
export async function readContourFile(path: string): Promise<ContourPoint[]> {
  try {
    checkContourSize((await stat(path)).size);
    return readContour(await readFile(path));
  } catch (error) {
    throw new Error(`${path}: ${describeError(error, path)}`);
  }
}
