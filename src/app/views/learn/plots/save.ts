import { csvText } from '../../../../formats/csv.ts';
import type { PlotHandle } from '../../../plot/plot-handle.ts';
import { type PictureFormat, saveSlide } from '../../../plot/slide.ts';
import type { Appearance } from '../../../ui/appearance.ts';
import { download, plotFileName } from '../../../ui/download.ts';
import type { Learn } from '../state.ts';

/** One column of a plot's data. The first is the horizontal axis. */
export interface Column {
  name: string;
  /** A colour token. Columns that have one appear in the picture's legend. */
  color?: string;
  /** Names for its values, where they are conditions and not numbers. */
  ticks?: readonly string[];
}

export type Columns = readonly ArrayLike<number | null | undefined>[];

export function saveCsv(title: string, columns: readonly Column[], data: Columns): void {
  const cell = (value: number | null | undefined) => (Number.isFinite(value) ? Number(value?.toPrecision(7)) : '');
  const rows = Array.from(data[0], (_, i) =>
    data.map((column, c) => columns[c].ticks?.[i].replace('−', '-') ?? cell(column[i])),
  );
  const lines = [columns.map(({ name }) => csvText(name)), ...rows].map((cells) => `${cells}\n`);
  // The byte-order mark makes spreadsheets read the Greek letters.
  download(new Blob(['\uFEFF', ...lines], { type: 'text/csv' }), plotFileName(title, 'csv'));
}

export const legendOf = (title: string, columns: readonly Column[]): Column[] =>
  columns.filter(({ name, color }) => color && name !== title);

export async function savePicture(
  appearance: Appearance,
  { problem }: Learn,
  format: PictureFormat,
  title: string,
  handle: PlotHandle,
): Promise<void> {
  try {
    await saveSlide(appearance, format, title, [handle]);
  } catch (error) {
    problem.value = (error as Error).message;
  }
}
