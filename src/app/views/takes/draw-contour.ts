// uPlot's own lines would join a stray frame to its neighbours, and fill an hour's plot with solid ink.
import uPlot from 'uplot';
import type { ContourPoint } from '../../../evaluation/align.ts';

/** No voice moves this far from one frame to the next, so such frames are not joined. */
const LEAP_RATIO = 1.3;
/** Nor are points further apart than this many of the usual steps: some tools leave unvoiced frames out. */
const GAP_STEPS = 2.5;
/** With more points than this, the plot shades each cell by how often the pitch visits it. */
const MAX_LINE_POINTS = 8000;
/** A cell is fully inked when it has this share of its column's points. */
const FULL_INK_SHARE = 1 / 40;

export interface ContourStyle {
  color: string;
  /** In CSS pixels. */
  width: number;
  opacity: number;
  stepSeconds: number;
}

/** Canvas pixels from the corner of the plot's area. `valToPos` is too slow for an hour of frames. */
export function placesOf({ bbox, scales }: uPlot) {
  const [start = 0, end = 1, minHz = 1, maxHz = 2] = [scales.x.min, scales.x.max, scales.y.min, scales.y.max];
  const perLogHz = bbox.height / Math.log(maxHz / minHz);
  return {
    x: (time: number) => ((time - start) * bbox.width) / (end - start),
    y: (hz: number) => perLogHz * Math.log(maxHz / hz),
  };
}

function strokeLines(plot: uPlot, points: readonly ContourPoint[], stepSeconds: number): void {
  const { ctx } = plot;
  const { x, y } = placesOf(plot);
  ctx.beginPath();
  points.forEach(({ time, f0 }, i) => {
    if (f0 <= 0) return;
    const last = points[i - 1];
    const isJoined =
      last && time - last.time <= GAP_STEPS * stepSeconds && f0 < LEAP_RATIO * last.f0 && last.f0 < LEAP_RATIO * f0;
    // A line of almost no length shows as a dot.
    if (!isJoined) ctx.moveTo(x(time) - 0.01, y(f0));
    ctx.lineTo(x(time), y(f0));
  });
  ctx.stroke();
}

function shadeCells(plot: uPlot, points: readonly ContourPoint[], cell: number): void {
  const { ctx, bbox } = plot;
  const { x, y } = placesOf(plot);
  const [columns, rows] = [Math.ceil(bbox.width / cell), Math.ceil(bbox.height / cell)];
  const image = new ImageData(columns, rows);
  const ink = Math.ceil((255 * columns) / (FULL_INK_SHARE * points.length));
  for (const { time, f0 } of points) {
    const column = Math.floor(x(time) / cell);
    const row = f0 > 0 ? Math.floor(y(f0) / cell) : -1;
    if (column >= 0 && column < columns && row >= 0 && row < rows) image.data[4 * (row * columns + column) + 3] += ink;
  }
  ctx.drawImage(tinted(image, ctx.strokeStyle as string), 0, 0, columns * cell, rows * cell);
}

/** A picture in one colour, with the image's opacities. */
export function tinted(image: ImageData, color: string): HTMLCanvasElement {
  const { width, height } = image;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = color;
  context.fillRect(0, 0, width, height);
  return canvas;
}

/** Calls `draw` with the origin at the corner of the plot's area, and nothing outside it. */
export function withinPlot({ ctx, bbox }: uPlot, draw: () => void): void {
  if (!(bbox.width > 0 && bbox.height > 0)) return;
  ctx.save();
  ctx.translate(bbox.left, bbox.top);
  ctx.beginPath();
  ctx.rect(0, 0, bbox.width, bbox.height);
  ctx.clip();
  draw();
  ctx.restore();
}

/** In a draw hook. */
export function drawContour(plot: uPlot, points: readonly ContourPoint[], style: ContourStyle): void {
  const lineWidth = style.width * uPlot.pxRatio;
  withinPlot(plot, () => {
    Object.assign(plot.ctx, {
      lineWidth,
      strokeStyle: style.color,
      globalAlpha: style.opacity,
      lineCap: 'round',
      lineJoin: 'round',
    });
    plot.ctx.setLineDash([]);
    if (points.length > MAX_LINE_POINTS) shadeCells(plot, points, lineWidth);
    else strokeLines(plot, points, style.stepSeconds);
  });
}
