// The pieces of uPlot options, and the marks on its canvas, that make every plot look alike.
import uPlot from 'uplot';
import type { Look } from '../ui/appearance.ts';

/** A plot, or another canvas with the same scales. */
export type Surface = Pick<uPlot, 'ctx' | 'bbox' | 'valToPos'>;

export function axis(look: Look, overrides: uPlot.Axis = {}): uPlot.Axis {
  const font = `${look.fontSize}px ${look.fontFamily}`;
  return {
    font,
    labelFont: font,
    labelSize: 1.6 * look.fontSize,
    stroke: look.color('muted'),
    grid: { stroke: look.color('grid'), width: 1 },
    ticks: { show: false },
    gap: look.fontSize / 2,
    size: (plot, _values, index) => ((plot.axes[index].side ?? 0) % 2 === 0 ? 2 : 4) * look.fontSize,
    ...overrides,
  };
}

/** A series in the colour of a token, such as `eta`. */
export function line(look: Look, token: string, overrides: uPlot.Series = {}): uPlot.Series {
  return { stroke: look.color(token), width: look.lineWidth, points: { show: false }, pxAlign: 0, ...overrides };
}

/** For an axis's `values`: every tick with its unit. */
export const withUnit =
  (unit: string) =>
  (_plot: uPlot, ticks: number[]): string[] =>
    ticks.map((tick) => `${Number(tick.toPrecision(6))} ${unit}`.trim().replace('-', '−'));

/** In a draw hook: a vertical line at `x`, clipped to the plot. */
export function drawRule(plot: Surface, x: number, color: string, width = 1, dash: number[] = []): void {
  const { ctx, bbox } = plot;
  const left = plot.valToPos(x, 'x', true);
  if (!(left >= bbox.left && left <= bbox.left + bbox.width)) return;
  ctx.save();
  ctx.strokeStyle = color;
  ctx.lineWidth = width * uPlot.pxRatio;
  ctx.setLineDash(dash.map((length) => length * uPlot.pxRatio));
  ctx.beginPath();
  ctx.moveTo(left, bbox.top);
  ctx.lineTo(left, bbox.top + bbox.height);
  ctx.stroke();
  ctx.restore();
}

/** In a draw hook: a disc at a point, or a ring when `fill` differs from `color`. */
export function drawDot(
  plot: Surface,
  x: number,
  y: number,
  color: string,
  radius: number,
  fill = color,
  ringWidth = 1.5,
): void {
  const { ctx } = plot;
  ctx.save();
  ctx.setLineDash([]);
  ctx.strokeStyle = color;
  ctx.fillStyle = fill;
  ctx.lineWidth = ringWidth * uPlot.pxRatio;
  ctx.beginPath();
  ctx.arc(plot.valToPos(x, 'x', true), plot.valToPos(y, 'y', true), radius * uPlot.pxRatio, 0, 2 * Math.PI);
  ctx.fill();
  ctx.stroke();
  ctx.restore();
}
