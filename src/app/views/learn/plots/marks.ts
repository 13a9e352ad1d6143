// What the lab draws on a plot's canvas beside its series.
import uPlot from 'uplot';
import { axis, withUnit } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';

/** A token's colour, thinned. */
export const tint = (look: Look, token: string, opacity: number): string =>
  look.color(token).replace(/rgba?\((\d+), (\d+), (\d+).*/, `rgba($1, $2, $3, ${opacity})`);

/** Text centred over `x`, with its middle `ems` below the top of the plotting area. */
export function drawLabel(plot: uPlot, look: Look, text: string, x: number, ems: number, token: string): void {
  const { ctx, bbox } = plot;
  const em = look.fontSize * uPlot.pxRatio;
  const left = plot.valToPos(x, 'x', true);
  if (!(left >= bbox.left && left <= bbox.left + bbox.width)) return;
  ctx.save();
  ctx.font = `600 ${em}px ${look.fontFamily}`;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
  ctx.fillStyle = look.color(token);
  ctx.fillText(text, left, bbox.top + ems * em);
  ctx.restore();
}

/** Shades the plot between two values of x. */
export function drawBand(plot: uPlot, from: number, to: number, color: string): void {
  const { ctx, bbox } = plot;
  const left = Math.max(bbox.left, plot.valToPos(from, 'x', true));
  ctx.save();
  ctx.fillStyle = color;
  ctx.fillRect(left, bbox.top, Math.min(bbox.left + bbox.width, plot.valToPos(to, 'x', true)) - left, bbox.height);
  ctx.restore();
}

/** A triangle whose tip touches a point, from above or from below. */
export function drawPointer(plot: uPlot, look: Look, x: number, y: number, token: string, fromBelow: boolean): void {
  const { ctx } = plot;
  const size = 0.75 * look.fontSize * uPlot.pxRatio * (fromBelow ? 1 : -1);
  const left = plot.valToPos(x, 'x', true);
  const tip = plot.valToPos(y, 'y', true) + size / 2;
  ctx.save();
  ctx.fillStyle = look.color(token);
  ctx.beginPath();
  ctx.moveTo(left, tip);
  ctx.lineTo(left - 0.6 * size, tip + size);
  ctx.lineTo(left + 0.6 * size, tip + size);
  ctx.fill();
  ctx.restore();
}

/** A series as separate points, `widths` line widths across. */
export function dots(look: Look, token: string, widths: number): uPlot.Series {
  const paths: uPlot.Series.PathBuilder = (plot, index, first, last) => {
    const radius = (widths * look.lineWidth * uPlot.pxRatio) / 2;
    const fill = new Path2D();
    const [xs, ys] = [plot.data[0], plot.data[index]];
    for (let i = first; i <= last; i++) {
      const value = ys[i];
      if (value == null) continue;
      const [x, y] = [plot.valToPos(xs[i], 'x', true), plot.valToPos(value, 'y', true)];
      fill.moveTo(x + radius, y);
      fill.arc(x, y, radius, 0, 2 * Math.PI);
    }
    return { fill };
  };
  return { paths, fill: look.color(token), width: 0, points: { show: false } };
}

/** Rounds up in steps of a quarter octave, so that an axis does not tremble with its data. */
export const steadyEdge = (value: number): number => (value > 0 ? 2 ** (Math.ceil(4 * Math.log2(value)) / 4) : 1);

/** Without quarters, whose labels would not fit beside a tall plot. */
const VALUE_STEPS = [0.01, 0.1, 1, 10, 100, 1000].flatMap((decade) => [decade, 2 * decade, 5 * decade]);

/** Milliseconds across, and plain values up. */
export const timeAndValueAxes = (look: Look): uPlot.Axis[] => [
  axis(look, { values: withUnit('ms'), space: 5 * look.fontSize }),
  axis(look, { size: 3 * look.fontSize, space: 2 * look.fontSize, incrs: VALUE_STEPS, values: withUnit('') }),
];
