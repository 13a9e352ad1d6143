// A method's curve as ink and as words. Both come from one frame, so they cannot disagree.
import uPlot from 'uplot';
import type { Curve } from '../../methods/method.ts';
import type { Look } from '../ui/appearance.ts';
import { drawDot, drawRule, type Surface } from './style.ts';

export interface ShownCurve extends Curve {
  /** In place of the curve's choice, such as "unvoiced". */
  readonly caption?: string;
}

const COLORS: Record<string, string> = { acf: 'acf', amdf: 'amdf', eta: 'eta', belief: 'pitch' };
/** Choices nearer than this are the same peak. */
const SAME_PEAK_RATIO = 1.03;
/** A live axis shrinks only once the curve needs less than this share of it. */
const LEAST_FILLED_SHARE = 0.3;

export const curveColor = (id: string): string => COLORS[id] ?? 'series-3';

/** Times and lags are plotted in ms. */
export const plotUnits = (curve: Pick<Curve, 'axis'>): number => (curve.axis === 'frequency' ? 1 : 1000);

function valueAt(curve: Curve, position: number): number | undefined {
  return curve.values[Math.round((position - curve.start) / curve.step)];
}

function describePosition(curve: Curve, position: number): string {
  if (curve.axis === 'frequency') return `${position.toFixed(1)} Hz`;
  const ms = `${(1000 * position).toFixed(2)} ms`;
  return curve.axis === 'lag' && position > 0 ? `${ms} · ${(1 / position).toFixed(1)} Hz` : ms;
}

function isOverruled({ peak, chosen }: Curve): boolean {
  return !!peak && !!chosen && Math.max(peak / chosen, chosen / peak) > SAME_PEAK_RATIO;
}

/** What the curve chooses, or its value under the cursor. */
export function captionFor(curve: ShownCurve, cursor?: number): string {
  const value = cursor === undefined ? undefined : valueAt(curve, cursor);
  if (cursor !== undefined && value !== undefined) return `${value.toFixed(2)} at ${describePosition(curve, cursor)}`;
  if (curve.caption !== undefined) return curve.caption;
  const { peak = 0, chosen } = curve;
  const hz = (position: number) => (curve.axis === 'lag' ? 1 / position : position).toFixed(0);
  if (chosen && isOverruled(curve)) return `○ peak ${hz(peak)} · ● chosen ${hz(chosen)} Hz`;
  return chosen || peak ? describePosition(curve, chosen || peak) : '';
}

/** `start` and `step` are in the plot's units, and `width` in CSS pixels. */
export function strokeCurve(
  { ctx, bbox, valToPos }: Surface,
  color: string,
  width: number,
  { start, step, values }: Pick<Curve, 'start' | 'step' | 'values'>,
): void {
  const [left, bottom] = [valToPos(start, 'x', true), valToPos(0, 'y', true)];
  const pixelsPerStep = valToPos(start + step, 'x', true) - left;
  const pixelsPerUnit = valToPos(1, 'y', true) - bottom;
  const lineWidth = width * uPlot.pxRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top - lineWidth, bbox.width, bbox.height + 2 * lineWidth);
  ctx.clip();
  // On hundreds of points, round joins look the same and cost far more to paint.
  Object.assign(ctx, { strokeStyle: color, lineWidth, lineJoin: 'bevel' });
  ctx.setLineDash([]);
  ctx.beginPath();
  for (let i = 0; i < values.length; i++) ctx.lineTo(left + i * pixelsPerStep, bottom + values[i] * pixelsPerUnit);
  ctx.stroke();
  ctx.restore();
}

export function drawCurve(surface: Surface, look: Look, curve: Curve): void {
  const color = look.color(curveColor(curve.id));
  const units = plotUnits(curve);
  const mark = (position: number | undefined, fill: string) => {
    const value = position ? valueAt(curve, position) : undefined;
    if (!position || value === undefined) return;
    drawRule(surface, units * position, color, look.lineWidth / 2, [3, 3]);
    drawDot(surface, units * position, value, color, 1.8 * look.lineWidth, fill);
  };
  const { start, step, values } = curve;
  strokeCurve(surface, color, 0.85 * look.lineWidth, { start: units * start, step: units * step, values });
  for (const time of curve.marks ?? []) drawRule(surface, units * time, look.color('pitch'), look.lineWidth / 2);
  if (isOverruled(curve)) mark(curve.peak, look.color('surface'));
  mark(curve.chosen || curve.peak, color);
}

/** Rounds outward in coarse steps, and keeps the `present` range while it will do, so that the axis does not tremble. */
export function steadyRange(id: string, curve: Curve | undefined, present?: [number, number]): [number, number] {
  const values = curve?.values ?? new Float32Array();
  let first = 0;
  // η and the cepstrum begin with a spike at lag 0 that would flatten everything after it.
  if (curve?.axis === 'lag' && id !== 'acf') while (values[first + 1] < values[first]) first++;
  let [low, high] = [0, id === 'belief' ? 1 : 0];
  for (let i = first; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  const reach = Math.max(-low, high);
  if (!(reach > 0)) return present ?? [id === 'amdf' ? 0 : -1, 1];
  if (present && low >= present[0] && high <= 1.001 * present[1]) {
    if (reach > LEAST_FILLED_SHARE * Math.max(-present[0], present[1])) return present;
  }
  const edge = 2 ** (Math.ceil(2 * Math.log2(reach) - 0.01) / 2);
  return [low < 0 ? -edge / (id === 'eta' && -low < edge / 2 ? 2 : 1) : 0, high > 0 || id === 'eta' ? edge : 0];
}
