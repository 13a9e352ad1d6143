// What a layer of the pitch timeline is, and what it draws on.
import { effect } from '@preact/signals';
import type { Interval } from '../../contour/contour.ts';
import type { Look } from '../ui/appearance.ts';
import type { LegendEntry } from './plot-handle.ts';

export type RangeHz = [number, number];

/** A stretch of the timeline, in canvas pixels. `start` and `end` are the times to draw; it may be any part of the view. */
export interface Sheet extends Interval {
  ctx: CanvasRenderingContext2D;
  look: Look;
  width: number;
  height: number;
  /** Canvas pixels in a CSS pixel, and in the height of the plot's type. */
  pixelRatio: number;
  em: number;
  pixelsPerSecond: number;
  rangeHz: RangeHz;
  x(seconds: number): number;
  y(hz: number): number;
}

/** Something in a lane that answers to the pointer. */
export interface Grip {
  click(): void;
  /** Without this, a drag does what it does on the rest of the plot. */
  drag?: { move(seconds: number): void; end(isKept: boolean): void };
}

export interface Layer {
  /** Called again when a signal that it read changes, and for the newest moments of live sound. */
  draw(sheet: Sheet): void;
  /** The pitches that the axis should make room for between two times. */
  extentHz?(shown: Interval): RangeHz | undefined;
  /** Names the layer in a saved picture. */
  legend?: LegendEntry;
  /** Gives the layer a lane of its own under the pitches, this many ems high. */
  laneEms?: number;
  /** Written beside the lane. */
  laneName?: string;
  /** The lane's own axis, on a timeline at rest. `share` is 0 at the lane's top and 1 at its bottom. */
  laneTicks?: readonly { share: number; words: string }[];
  /** What lies in the lane at a time, or within reach of it. */
  gripAt?(seconds: number, reachSeconds: number): Grip | undefined;
  /** The layer fills the plot, like a spectrogram: the axis reaches up to the first harmonics, and there is no grid. */
  isBackdrop?: boolean;
}

/** Runs `read`, and calls `onChange` once when a signal that it read changes. Returns the function that cancels. */
export function watch(read: () => void, onChange: () => void): () => void {
  let hasRead = false;
  return effect(() => {
    if (hasRead) onChange();
    else read();
    hasRead = true;
  });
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

/** The smallest range that holds all of these. */
export function joinRanges(ranges: readonly (RangeHz | undefined)[]): RangeHz | undefined {
  return ranges.reduce((a, b) => (a && b ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])] : (a ?? b)), undefined);
}
