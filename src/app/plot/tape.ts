import uPlot from 'uplot';
import { laneEmsOf, paintScene, type Scene, TIME_AXIS_EMS } from './scene.ts';
import { watch } from './sheet.ts';

const TILE_PIXELS = 128;
/** A line's cap or a spectrogram's window reaches this far from its own moment. */
const REACH_SECONDS = 0.1;

interface Tile {
  canvas: HTMLCanvasElement;
  isStale: boolean;
  unwatch: () => void;
}

/**
 * A scrolling scene, as a row of narrow canvases that the browser slides along. Each is painted once, but for the one
 * that the newest sound falls on. They are opaque and move by whole pixels, so that showing them is a plain copy.
 */
export class Tape {
  readonly element = Object.assign(document.createElement('div'), { className: 'timeline-tape' });
  private readonly tiles = new Map<number, Tile>();
  /** Tiles are placed from this one on, because layout loses precision far from its origin. */
  private originTile = 0;
  private transform = '';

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
  }

  /** Shows `width` canvas pixels from `startSeconds` on. Returns the place on the tape of a time, in CSS pixels. */
  show(scene: Scene, startSeconds: number, width: number): (seconds: number) => number {
    const left = Math.round(startSeconds * scene.pixelsPerSecond);
    const [first, last] = [Math.floor(left / TILE_PIXELS), Math.floor((left + width) / TILE_PIXELS)];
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
    const origin = this.originTile * TILE_PIXELS;
    const transform = `translateX(${(origin - left) / uPlot.pxRatio}px)`;
    if (transform !== this.transform) this.element.style.transform = this.transform = transform;
    return (seconds) => (seconds * scene.pixelsPerSecond - origin) / uPlot.pxRatio;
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
