import uPlot from 'uplot';
import { laneEmsOf, paintScene, type Scene, TIME_AXIS_EMS } from './scene.ts';
import { watch } from './sheet.ts';

const TILE_PIXELS = 128;
/** A line's cap or a spectrogram's window reaches this far from its own moment. */
const REACH_SECONDS = 0.1;
/** The browser is told to slide the tape about this far ahead, and told again halfway. So it stops if the sound does. */
const GLIDE_SECONDS = 1;

/** A power of two, whose steps are exact. A tile that lies a hair off its pixel is resampled, at ten times the cost. */
const glidePixels = (pixelsPerSecond: number) => 2 ** Math.ceil(Math.log2(1 + GLIDE_SECONDS * pixelsPerSecond));

const shiftBy = (offset: number) => `translateX(${-offset / uPlot.pxRatio}px)`;

interface Glide {
  animation: Animation;
  /** The canvas pixel of the tape that is at the plot's left edge, at a time of the page's clock. */
  offsetAt(nowMs: number): number;
  renewAtMs: number;
}

interface Tile {
  canvas: HTMLCanvasElement;
  isStale: boolean;
  unwatch: () => void;
}

/**
 * A scrolling scene, as a row of narrow canvases that the browser slides along, with no script between two packets of
 * sound. Each is painted once, but for the one that the newest sound falls on. They are opaque and move by whole
 * pixels, so that showing them is a plain copy.
 */
export class Tape {
  readonly element = Object.assign(document.createElement('div'), { className: 'timeline-tape' });
  private readonly tiles = new Map<number, Tile>();
  /** Tiles are placed from this one on, because layout loses precision far from its origin. */
  private originTile = 0;
  private glide: Glide | undefined;

  constructor(private readonly onStale: () => void) {}

  /** Marks for repainting the tiles between two times; by default all. */
  touch(pixelsPerSecond = 1, from = Number.NEGATIVE_INFINITY, to = Number.POSITIVE_INFINITY): void {
    const [first, last] = [from - REACH_SECONDS, to + REACH_SECONDS].map(
      (time) => (time * pixelsPerSecond) / TILE_PIXELS,
    );
    for (const [index, tile] of this.tiles) tile.isStale ||= index + 1 > first && index <= last;
  }

  clear(): void {
    for (const { canvas, unwatch } of this.tiles.values()) {
      unwatch();
      canvas.remove();
    }
    this.tiles.clear();
    this.halt();
  }

  /** Shows `width` canvas pixels from `startSeconds` on. Given the page's clock, it slides on from there. */
  show(scene: Scene, startSeconds: number, width: number, nowMs?: number): void {
    const left = startSeconds * scene.pixelsPerSecond;
    const right = left + width + glidePixels(scene.pixelsPerSecond);
    const [first, last] = [Math.floor(left / TILE_PIXELS), Math.floor(right / TILE_PIXELS)];
    if (Math.abs(first - this.originTile) > 1000) this.clear();
    if (this.tiles.size === 0) this.originTile = first;
    const spares: Tile[] = [];
    for (const [index, tile] of this.tiles) {
      if (index >= first && index <= last) continue;
      this.tiles.delete(index);
      tile.unwatch();
      tile.canvas.remove();
      spares.push(tile);
    }
    for (let index = first; index <= last; index++) {
      const tile = this.tiles.get(index) ?? this.add(index, spares.pop()?.canvas);
      if (tile.isStale) this.paint(tile, index, scene);
    }
    const offset = left - this.originTile * TILE_PIXELS;
    if (nowMs !== undefined) this.slide(offset, scene.pixelsPerSecond, nowMs);
    else {
      this.halt();
      this.element.style.transform = shiftBy(Math.floor(offset));
    }
  }

  private slide(offset: number, pixelsPerSecond: number, nowMs: number): void {
    const { glide } = this;
    if (glide && nowMs < glide.renewAtMs && Math.abs(glide.offsetAt(nowMs) - offset) < 1) return;
    this.halt();
    const [from, steps] = [Math.floor(offset), glidePixels(pixelsPerSecond)];
    const msPerPixel = 1000 / pixelsPerSecond;
    // Given to the whole animation, the steps would be rounded to microseconds, and no longer be exact.
    const animation = this.element.animate(
      { transform: [shiftBy(from), shiftBy(from + steps)], easing: `steps(${steps})` },
      { duration: steps * msPerPixel, fill: 'both' },
    );
    animation.startTime = nowMs - (offset - from) * msPerPixel;
    const offsetAt = (laterMs: number) => offset + (laterMs - nowMs) / msPerPixel;
    this.glide = { animation, offsetAt, renewAtMs: nowMs + (steps / 2) * msPerPixel };
  }

  private halt(): void {
    this.glide?.animation.cancel();
    this.glide = undefined;
  }

  private add(index: number, canvas = document.createElement('canvas')): Tile {
    const tile = { canvas, isStale: true, unwatch: () => {} };
    canvas.style.transform = `translateX(${((index - this.originTile) * TILE_PIXELS) / uPlot.pxRatio}px)`;
    this.element.prepend(canvas);
    this.tiles.set(index, tile);
    return tile;
  }

  private paint(tile: Tile, index: number, scene: Scene): void {
    const { canvas } = tile;
    const below = (laneEmsOf(scene.layers) + TIME_AXIS_EMS) * scene.look.fontSize * uPlot.pxRatio;
    const [width, height] = [TILE_PIXELS, Math.round(scene.height + below)];
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      Object.assign(canvas.style, { width: `${width / uPlot.pxRatio}px`, height: `${height / uPlot.pxRatio}px` });
    }
    const ctx = canvas.getContext('2d', { alpha: false }) as CanvasRenderingContext2D;
    ctx.fillStyle = scene.look.color('surface');
    ctx.fillRect(0, 0, width, height);
    tile.unwatch();
    tile.isStale = false;
    tile.unwatch = watch(
      () => paintScene(ctx, scene, { startSeconds: (index * width) / scene.pixelsPerSecond, width, joined: true }),
      () => {
        tile.isStale = true;
        this.onStale();
      },
    );
  }
}
