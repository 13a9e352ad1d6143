// Spectrograms are drawn in one colour, so that the contours over them stay clear.
import type { Interval } from '../../../contour/contour.ts';
import type { PitchRange } from '../../../methods/method.ts';
import { type Sheet, tinted } from '../sheet.ts';

const DARKEST_OPACITY = 0.8;

/** `levels` run from 0 to 255, row by row from the top. */
export function inkLevels(levels: ArrayLike<number>, rows: number, color: string): HTMLCanvasElement {
  const image = new ImageData(levels.length / rows, rows);
  for (let i = 0; i < levels.length; i++) image.data[4 * i + 3] = (DARKEST_OPACITY * levels[i] ** 2) / 255;
  return tinted(image, color);
}

export function drawLevels({ ctx, x, y }: Sheet, picture: HTMLCanvasElement, region: Interval & PitchRange): void {
  const [left, top] = [x(region.start), y(region.maxHz)];
  ctx.drawImage(picture, left, top, x(region.end) - left, y(region.minHz) - top);
}
