import uPlot from 'uplot';
import { inWorker } from '../../files/in-worker.ts';
import type { SpectrogramRequest } from '../../files/spectrogram.ts';
import type { Take } from '../../storage/take.ts';
import { placesOf, tinted, withinPlot } from './draw-contour.ts';

type Region = Pick<SpectrogramRequest, 'start' | 'end' | 'minHz' | 'maxHz'>;

/** A new picture is made once the view has rested this long. Until then the old one is stretched. */
const SETTLE_MS = 120;
const MAX_COLUMNS = 900;
const ROWS = 360;
const DARKEST_OPACITY = 0.8;

/** Draws a take's spectrogram behind its contour, in one colour so that the contour stays clear. */
export class SpectrogramLayer {
  private picture: (Region & { canvas: HTMLCanvasElement }) | undefined;
  private wanted = '';
  private work = new AbortController();

  constructor(
    private readonly take: Take,
    private readonly onReady: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  /** In a `drawClear` hook. */
  draw(plot: uPlot, color: string): void {
    const { ctx, bbox, scales } = plot;
    const [start = 0, end = 0, minHz = 0, maxHz = 0] = [scales.x.min, scales.x.max, scales.y.min, scales.y.max];
    const columns = Math.min(MAX_COLUMNS, Math.ceil(bbox.width / uPlot.pxRatio));
    if (minHz > 0 && columns > 0) this.request({ start, end, minHz, maxHz }, columns, color);
    const { picture } = this;
    if (!picture) return;
    const { x, y } = placesOf(plot);
    const [left, top] = [x(picture.start), y(picture.maxHz)];
    withinPlot(plot, () => ctx.drawImage(picture.canvas, left, top, x(picture.end) - left, y(picture.minHz) - top));
  }

  cancel(): void {
    this.work.abort();
    this.wanted = '';
  }

  private request(region: Region, columns: number, color: string): void {
    const wanted = JSON.stringify([region, columns, color]);
    if (wanted === this.wanted) return;
    this.cancel();
    this.wanted = wanted;
    this.work = new AbortController();
    const { signal } = this.work;
    setTimeout(
      () => this.paint(region, columns, color, signal).catch((error) => signal.aborted || this.onError(error)),
      SETTLE_MS,
    );
  }

  private async paint(region: Region, columns: number, color: string, signal: AbortSignal): Promise<void> {
    const { audio, sampleRate } = this.take;
    const request = { ...region, audio, sampleRate, columns, rows: ROWS };
    const levels = await inWorker((tasks) => tasks.computeSpectrogram(request), signal);
    const image = new ImageData(columns, ROWS);
    for (let i = 0; i < levels.length; i++) image.data[4 * i + 3] = (DARKEST_OPACITY * levels[i] ** 2) / 255;
    this.picture = { ...region, canvas: tinted(image, color) };
    this.onReady();
  }
}
