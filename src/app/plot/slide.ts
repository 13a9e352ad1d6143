// Plots as a picture for a slide: laid out afresh at 16:9 under their title and legend, whatever their size on the page.

import uPlot from 'uplot';
import { sum } from '../../contour/statistics.ts';
import type { Appearance } from '../ui/appearance.ts';
import { download, plotFileName } from '../ui/download.ts';
import type { LegendEntry, PlotHandle } from './plot-handle.ts';
import { escapeXml, paint, recordSvg } from './svg-recorder.ts';

export type PictureFormat = 'svg' | 'png';

const [WIDTH, HEIGHT] = [1920, 1080];
/** The height of the axes' type on the slide, and of the title's. */
const [EM, TITLE_EM] = [32, 44];
const MARGIN = 40;
/** Axes and lanes may take this much of the height. With more lanes, their type is made smaller. */
const MOST_TRIM_SHARE = 0.7;
const KEY_WIDTH = 1.2 * EM;
const FAILURE = 'The plot could not be saved. Bring it into view, then try again.';

/** The title, and under it as many rows of legend as are needed. */
function heading(
  appearance: Appearance,
  title: string,
  legend: readonly LegendEntry[],
): { svg: string; bottom: number } {
  const { color, fontFamily } = appearance.look.peek();
  const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  ruler.font = `600 ${EM}px ${fontFamily}`;
  const text = (words: string, x: number, y: number, size: number, token: string) =>
    `<text x="${x}" y="${y}" font-size="${size}" ${paint('fill', color(token))}>${escapeXml(words)}</text>`;
  const titleSize = Math.min(TITLE_EM, Math.floor((EM * (WIDTH - 2 * MARGIN)) / ruler.measureText(title).width));
  let [x, y] = [WIDTH, MARGIN + 0.8 * TITLE_EM];
  const parts = [text(title, MARGIN, y, titleSize, 'text')];
  for (const { name, color: token } of legend) {
    const keyWidth = token ? KEY_WIDTH + EM / 3 : 0;
    const width = keyWidth + Math.ceil(ruler.measureText(name).width);
    if (x + width > WIDTH - MARGIN) [x, y] = [MARGIN, y + 1.6 * EM];
    const key = `x="${x}" y="${y - EM / 2}" width="${KEY_WIDTH}" height="${EM / 3}" rx="${EM / 6}"`;
    if (token) parts.push(`<rect ${key} ${paint('fill', color(token))}/>`);
    parts.push(text(name, Math.round(x + keyWidth), y, EM, token ? 'text' : 'muted'));
    x += width + 1.5 * EM;
  }
  const font = `font-family="${escapeXml(fontFamily.trim())}" font-weight="600"`;
  return { svg: `<g ${font}>${parts.join('\n')}</g>`, bottom: y + 0.75 * EM };
}

/** Draws the plot once in a box of the slide, and puts it back as it was before the screen is next drawn. */
function trace(handle: PlotHandle, id: string, top: number, height: number, em: number): string {
  const plot = handle.uplot as uPlot;
  const zoom = em / handle.fontSize;
  const before = { width: plot.width, height: plot.height };
  const drawAt = (size: typeof before) =>
    plot.batch(() => {
      plot.setSize(size);
      handle.redraw();
    });
  try {
    handle.isBeingSaved = true;
    const size = { width: Math.round((WIDTH - 2 * MARGIN) / zoom), height: Math.round(height / zoom) };
    const svg = recordSvg(plot.ctx, id, () => drawAt(size));
    return `<g transform="translate(${MARGIN} ${Math.round(top)}) scale(${zoom / uPlot.pxRatio})">${svg}</g>`;
  } finally {
    handle.isBeingSaved = false;
    drawAt(before);
  }
}

/** Several plots are stacked, and their plotting areas are given equal heights. */
function slideSvg(
  appearance: Appearance,
  title: string,
  handles: readonly PlotHandle[],
  legend: readonly LegendEntry[],
): Blob {
  const { svg, bottom } = heading(appearance, title, legend);
  const trimEms = handles.map(({ uplot, fontSize }) => {
    if (!uplot) throw new Error(FAILURE);
    return (uplot.height - uplot.bbox.height / uPlot.pxRatio) / fontSize;
  });
  const room = HEIGHT - MARGIN / 2 - bottom;
  const em = Math.min(EM, (MOST_TRIM_SHARE * room) / sum(trimEms));
  const areaHeight = (room - em * sum(trimEms)) / handles.length;
  let top = bottom;
  const plots = handles.map((handle, i) => {
    const height = areaHeight + em * trimEms[i];
    top += height;
    return trace(handle, `clip${i}`, top - height, height, em);
  });
  const spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  const lines = [
    `<svg ${spaces} width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" ${paint('fill', appearance.look.peek().color('surface'))}/>`,
    ...[svg, ...plots, '</svg>\n'],
  ];
  return new Blob([lines.join('\n')], { type: 'image/svg+xml' });
}

async function rasterise(svg: Blob): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  try {
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
    canvas.getContext('2d')?.drawImage(image, 0, 0);
    return await new Promise((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject())));
  } catch (cause) {
    throw new Error('This browser could not make the PNG. Save the plot as SVG.', { cause });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** The plots as they are at this instant. Rejects with a message for the user. */
export async function saveSlide(
  appearance: Appearance,
  format: PictureFormat,
  title: string,
  handles: readonly PlotHandle[],
  { legend = handles.flatMap((handle) => handle.legend()), fileName = plotFileName(title, format) } = {},
): Promise<void> {
  const isFirst = ({ name }: LegendEntry, i: number) => legend.findIndex((each) => each.name === name) === i;
  const entries = legend.filter(isFirst).sort((a, b) => Number(!a.color) - Number(!b.color));
  const svg = slideSvg(appearance, title, handles, entries);
  download(format === 'svg' ? svg : await rasterise(svg), fileName);
}
