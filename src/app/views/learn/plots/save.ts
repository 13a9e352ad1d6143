import uPlot from 'uplot';
import { csvText } from '../../../../formats/csv.ts';
import type { PlotHandle } from '../../../plot/plot.tsx';
import { look } from '../../../ui/appearance.ts';
import { download } from '../../../ui/download.ts';

/** One column of a plot's data. The first is the horizontal axis. */
export interface Column {
  name: string;
  /** A colour token. Columns that have one appear in the picture's legend. */
  color?: string;
  /** Names for its values, where they are conditions and not numbers. */
  ticks?: readonly string[];
}

export type Columns = readonly ArrayLike<number | null | undefined>[];

const fileName = (title: string, extension: string): string =>
  `etapitch-${title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')}.${extension}`;

export function saveCsv(title: string, columns: readonly Column[], data: Columns): void {
  const cell = (value: number | null | undefined) => (Number.isFinite(value) ? Number(value?.toPrecision(7)) : '');
  const rows = Array.from(data[0], (_, i) =>
    data.map((column, c) => columns[c].ticks?.[i].replace('−', '-') ?? cell(column[i])),
  );
  const lines = [columns.map(({ name }) => csvText(name)), ...rows].map((cells) => `${cells}\n`);
  // The byte-order mark makes spreadsheets read the Greek letters.
  download(new Blob(['\uFEFF', ...lines], { type: 'text/csv' }), fileName(title, 'csv'));
}

/** The plot under its title and legend, so that it can stand alone on a slide. */
export function savePng(title: string, columns: readonly Column[], { uplot }: PlotHandle): void {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d');
  if (!uplot || !context) return;
  const { color, fontSize, fontFamily } = look.peek();
  const plot = uplot.ctx.canvas;
  const em = fontSize * uPlot.pxRatio;
  const font = `600 ${em}px ${fontFamily}`;
  const legend = columns.filter((column) => column.color && column.name !== title);
  let [x, y] = [em, 1.6 * em];
  context.font = font;
  const words = [{ name: title, color: 'text' }, ...legend].map((word) => {
    const { width } = context.measureText(word.name);
    if (x > em && x + width > plot.width) [x, y] = [em, y + 1.5 * em];
    x += width + 1.5 * em;
    return { ...word, x: x - width - 1.5 * em, y };
  });
  canvas.width = plot.width;
  canvas.height = plot.height + y + em;
  Object.assign(context, { font, fillStyle: color('surface') }).fillRect(0, 0, canvas.width, canvas.height);
  for (const word of words) {
    context.fillStyle = color(word.color ?? 'text');
    context.fillText(word.name, word.x, word.y);
  }
  context.drawImage(plot, 0, y + em / 2);
  canvas.toBlob((blob) => blob && download(blob, fileName(title, 'png')));
}
