// uPlot's own lines would join a stray frame to its neighbours, and fill an hour's plot with solid ink.
import { clamp } from '../../../dsp/units.ts';
import type { ContourPoint } from '../../../evaluation/align.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { framesBetween, steadyExtent } from '../contour-data.ts';
import { type Layer, type Sheet, tinted } from '../sheet.ts';

/** No voice moves this far from one frame to the next, so such frames are not joined. */
const LEAP_RATIO = 1.25;
/** Nor are points further apart than this many of the usual steps: some tools leave unvoiced frames out. */
const GAP_STEPS = 2.5;
/** With more points than this, the plot shades each cell by how often the pitch visits it. */
const MAX_LINE_POINTS = 13_000;
/** A cell is fully inked when it has this share of its column's points. */
const FULL_INK_SHARE = 1 / 40;
/** Points nearer than this many CSS pixels run together, and squares are far cheaper to fill than discs. */
const DENSE_PIXELS = 3;

export interface ContourStyle<Point> {
  /** A colour token. The default is `pitch`. */
  color?: string;
  /** For the legend of a saved picture. A contour in the default colour is "Pitch". */
  name?: string;
  /** A multiple of the usual line width. */
  weight?: number;
  opacity?: number;
  /** The usual time between two points. */
  stepSeconds?: number;
  /** Separate points in place of a line. */
  dots?: boolean;
  /** `false` lets this contour leave the plot, rather than widen the axis. */
  movesAxis?: boolean;
  /** A pitch beyond the axis is drawn at its edge. */
  keepsInSight?: boolean;
  /** Another pitch than the point's `f0`; 0 for none. */
  hzOf?: (point: Point) => number;
}

function strokeLines({ ctx, x, y }: Sheet, points: readonly ContourPoint[], stepSeconds: number): void {
  ctx.beginPath();
  points.forEach(({ time, f0 }, i) => {
    if (!(f0 > 0)) return;
    const last = points[i - 1];
    const isJoined =
      last && time - last.time <= GAP_STEPS * stepSeconds && f0 < LEAP_RATIO * last.f0 && last.f0 < LEAP_RATIO * f0;
    // A line of almost no length shows as a dot.
    if (!isJoined) ctx.moveTo(x(time) - 0.01, y(f0));
    ctx.lineTo(x(time), y(f0));
  });
  ctx.stroke();
}

function fillDots({ ctx, x, y }: Sheet, points: readonly ContourPoint[], isDense: boolean): void {
  const radius = ctx.lineWidth / 2;
  const side = Math.round(ctx.lineWidth);
  ctx.beginPath();
  for (const { time, f0 } of points) {
    if (!(f0 > 0)) continue;
    if (isDense) ctx.rect(Math.round(x(time) - radius), Math.round(y(f0) - radius), side, side);
    else {
      ctx.moveTo(x(time) + radius, y(f0));
      ctx.arc(x(time), y(f0), radius, 0, 2 * Math.PI);
    }
  }
  ctx.fill();
}

function shadeCells({ ctx, x, y, width, height }: Sheet, points: readonly ContourPoint[]): void {
  const cell = ctx.lineWidth;
  const [columns, rows] = [Math.ceil(width / cell), Math.ceil(height / cell)];
  const image = new ImageData(columns, rows);
  const ink = Math.ceil((255 * columns) / (FULL_INK_SHARE * points.length));
  for (const { time, f0 } of points) {
    const column = Math.floor(x(time) / cell);
    const row = f0 > 0 ? Math.floor(y(f0) / cell) : -1;
    if (column >= 0 && column < columns && row >= 0 && row < rows) image.data[4 * (row * columns + column) + 3] += ink;
  }
  ctx.drawImage(tinted(image, ctx.strokeStyle as string), 0, 0, columns * cell, rows * cell);
}

/** `points` are in order of time. It is called often, so return an array that already exists. */
export function contourLayer<Point extends ContourPoint>(
  points: () => readonly Point[],
  style: ContourStyle<Point> = {},
): Layer {
  const { weight = 1, opacity = 1, stepSeconds = 1 / FRAMES_PER_SECOND, movesAxis = true, hzOf } = style;
  const between = (start: number, end: number): readonly ContourPoint[] => {
    const shown = framesBetween(points(), start, end);
    return hzOf ? shown.map((point) => ({ time: point.time, f0: hzOf(point) })) : shown;
  };
  const { color = 'pitch', name = style.color ? undefined : 'Pitch' } = style;
  return {
    legend: name ? { name, color } : undefined,
    extentHz: ({ start, end }) => (movesAxis ? steadyExtent(between(start, end), stepSeconds) : undefined),
    draw(given) {
      const sheet = style.keepsInSight
        ? { ...given, y: (hz: number) => clamp(given.y(hz), 2, given.height - 2) }
        : given;
      const { ctx, look, pixelRatio } = sheet;
      const shown = between(sheet.start, sheet.end);
      ctx.strokeStyle = ctx.fillStyle = look.color(color);
      ctx.lineWidth = weight * look.lineWidth * pixelRatio;
      Object.assign(ctx, { globalAlpha: opacity, lineCap: 'round', lineJoin: 'round' });
      if (shown.length > MAX_LINE_POINTS) shadeCells(sheet, shown);
      else if (style.dots) fillDots(sheet, shown, stepSeconds * sheet.pixelsPerSecond < DENSE_PIXELS * pixelRatio);
      else strokeLines(sheet, shown, stepSeconds);
    },
  };
}

/** A contour to follow or to compare with: broad and pale, to go under another. */
export const targetLayer = <Point extends ContourPoint>(
  points: () => readonly Point[],
  style: ContourStyle<Point> = {},
): Layer => contourLayer(points, { name: 'Target', color: 'target', weight: 3.5, opacity: 0.55, ...style });
