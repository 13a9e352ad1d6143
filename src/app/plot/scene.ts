// Paints a stretch of the timeline: the grid, the layers, their lanes and the times.
import uPlot from 'uplot';
import { formatTime } from '../storage/take.ts';
import type { Look } from '../ui/appearance.ts';
import { drawKeyRows } from './pitch-axis.ts';
import type { Layer, RangeHz, Sheet } from './sheet.ts';

export interface Scene {
  look: Look;
  layers: readonly Layer[];
  rangeHz: RangeHz;
  gridHz: readonly number[];
  /** Shades the black keys of this tuning. */
  keysA4Hz: number | undefined;
  /** Of the pitch area, in canvas pixels. */
  height: number;
  pixelsPerSecond: number;
  /** Times read "1:05" and not "65 s". */
  usesMinutes: boolean;
}

export const TIME_AXIS_EMS = 2;
const TICK_SECONDS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];
const EMS_PER_TICK = 6;
/** Words that begin this far outside a stretch may reach into it. */
const BLEED_EMS = 3;

export const laneEmsOf = (layers: readonly Layer[]): number =>
  layers.reduce((sum, { laneEms = 0 }) => sum + laneEms, 0);

/** The layer whose lane lies so far under the pitches. */
export const laneAt = (layers: readonly Layer[], ems: number): Layer | undefined =>
  ems < 0 ? undefined : layers.find((_, i) => ems < laneEmsOf(layers.slice(0, i + 1)));

function timeTicks({ start, end, em, pixelsPerSecond }: Sheet, usesMinutes: boolean) {
  const step = TICK_SECONDS.find((seconds) => seconds * pixelsPerSecond >= EMS_PER_TICK * em) ?? end - start;
  const first = Math.max(0, Math.ceil(start / step));
  return Array.from({ length: Math.floor(end / step) - first + 1 }, (_, i) => {
    const time = Number(((first + i) * step).toFixed(2));
    return { time, words: usesMinutes ? formatTime(time, step < 0.1 ? 2 : step < 1 ? 1 : 0) : `${time} s` };
  });
}

function drawGrid(sheet: Sheet, { gridHz, keysA4Hz }: Scene, times: number[]): void {
  const { ctx, look, width, height, x, y } = sheet;
  const hair = Math.round(sheet.pixelRatio);
  if (keysA4Hz) drawKeyRows(sheet, keysA4Hz);
  ctx.fillStyle = look.color('grid');
  for (const time of times) ctx.fillRect(Math.round(x(time)), 0, hair, height);
  ctx.fillStyle = look.color('line');
  for (const hz of gridHz) ctx.fillRect(0, Math.round(y(hz)), width, hair);
}

function clipped(sheet: Sheet, top: number, draw: () => void): void {
  const { ctx } = sheet;
  ctx.save();
  ctx.translate(0, top);
  ctx.beginPath();
  ctx.rect(0, 0, sheet.width, sheet.height);
  ctx.clip();
  draw();
  ctx.restore();
}

/** In the margin, under the labels of the pitch axis. */
function labelLane({ ctx, look, em, height }: Sheet, top: number, ticks: NonNullable<Layer['laneTicks']>): void {
  const font = `${em}px ${look.fontFamily}`;
  Object.assign(ctx, { font, fillStyle: look.color('muted'), textAlign: 'right', textBaseline: 'middle' });
  for (const { share, words } of ticks) ctx.fillText(words, -em / 2, Math.round(top + share * height));
}

/**
 * Paints `width` pixels from the context's origin on, which stands for `startSeconds`. A stretch that is `joined` to
 * others also draws whatever reaches in from theirs.
 */
export function paintScene(
  ctx: CanvasRenderingContext2D,
  scene: Scene,
  { startSeconds, width, joined }: { startSeconds: number; width: number; joined: boolean },
): void {
  const { look, layers, height, pixelsPerSecond, rangeHz } = scene;
  const pixelRatio = uPlot.pxRatio;
  const em = look.fontSize * pixelRatio;
  const bleedSeconds = joined ? (BLEED_EMS * em) / pixelsPerSecond : 1e-9;
  const pixelsPerLogHz = height / Math.log(rangeHz[1] / rangeHz[0]);
  const sheet: Sheet = {
    ...{ ctx, look, width, height, pixelRatio, em, pixelsPerSecond, rangeHz },
    start: startSeconds - bleedSeconds,
    end: startSeconds + width / pixelsPerSecond + bleedSeconds,
    x: (seconds) => (seconds - startSeconds) * pixelsPerSecond,
    y: (hz) => pixelsPerLogHz * Math.log(rangeHz[1] / hz),
  };
  const ticks = timeTicks(sheet, scene.usesMinutes);
  ctx.save();
  ctx.setLineDash([]);
  if (!layers.some(({ isBackdrop }) => isBackdrop)) {
    const times = ticks.map(({ time }) => time);
    clipped(sheet, 0, () => drawGrid(sheet, scene, times));
  }
  let bottom = height;
  for (const layer of layers) {
    const own = layer.laneEms ? { ...sheet, height: layer.laneEms * em } : sheet;
    clipped(own, layer.laneEms ? bottom : 0, () => layer.draw(own));
    if (layer.laneTicks) labelLane(own, bottom, layer.laneTicks);
    if (layer.laneEms) bottom += own.height;
  }
  ctx.font = `${em}px ${look.fontFamily}`;
  Object.assign(ctx, { fillStyle: look.color('muted'), textAlign: 'center', textBaseline: 'top' });
  for (const { time, words } of ticks) {
    // At the very start of a tape there is nothing to the left to draw on.
    if (joined && time === 0) continue;
    ctx.fillText(words, Math.round(sheet.x(time)), Math.round(bottom + em / 2));
  }
  ctx.restore();
}
