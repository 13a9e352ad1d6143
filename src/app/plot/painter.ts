import uPlot from 'uplot';
import type { Interval } from '../../contour/contour.ts';
import type { Tuning } from '../session/tuning.ts';
import type { Look } from '../ui/appearance.ts';
import { type AxisUnit, HZ_AXIS_EMS, pitchAxis } from './pitch-axis.ts';
import type { PlotOptions } from './plot.tsx';
import type { PlotHandle } from './plot-handle.ts';
import { RangeFollower } from './range-follower.ts';
import { safeRange } from './safe-scales.ts';
import { laneEmsOf, paintScene, type Scene, TIME_AXIS_EMS } from './scene.ts';
import { joinRanges, type Layer, type RangeHz, watch } from './sheet.ts';
import { Tape } from './tape.ts';
import type { LiveSource, Timeline } from './timeline.ts';

export interface Picture {
  timeline: Timeline;
  /** From the back to the front. A layer that is not the same object as before repaints everything. */
  layers: readonly Layer[];
  unit?: AxisUnit;
  /** The pitches to show, in place of following the layers. It may read signals. */
  rangeHz?: () => RangeHz;
  /** The axis hugs the pitches, and has even steps in Hz, as a speaker's narrow range needs. It is read once. */
  isSnug?: boolean;
  /** While it follows live sound: how much time is shown, and how much of that lies after the newest frame. */
  seconds?: number;
  aheadSeconds?: number;
}

/** One pixel for each picture of an ordinary screen, so that scrolling is even. */
const LIVE_PIXELS_PER_SECOND = 60;
const AHEAD_SHARE = 0.04;
/** With a spectrogram, the axis reaches this many times higher, to show the first harmonics. */
const HARMONIC_ROOM = 3;
const FIT_EVERY_MS = 100;
/** Frames arrive in bursts, so the plot scrolls by the display's clock. It is nudged only when the two part. */
const DRIFT_SECONDS = { ignored: 0.04, nudged: 0.3 };
const DRIFT_KEPT = 0.9;

function smoothClock(expectedSeconds: number, newestSeconds: number): number {
  const lead = expectedSeconds - newestSeconds;
  if (Math.abs(lead) < DRIFT_SECONDS.ignored) return expectedSeconds;
  return newestSeconds + (Math.abs(lead) < DRIFT_SECONDS.nudged ? DRIFT_KEPT * lead : 0);
}

/**
 * Keeps a timeline's plot up to date, with as little drawing as will do. uPlot lays it out and draws the pitch axis.
 * A timeline at rest is painted on uPlot's canvas, and one that follows live sound on a tape that slides over it.
 */
export class Painter {
  readonly tape = new Tape(() => this.schedule());
  readonly head = Object.assign(document.createElement('div'), { className: 'timeline-head', hidden: true });
  private readonly follower;
  private look: Look | undefined;
  private rangeHz;
  private gridHz: number[] = [];
  private isStale = true;
  private request = 0;
  private paintedAt = Number.NEGATIVE_INFINITY;
  private fittedAt = Number.NEGATIVE_INFINITY;
  private clockSeconds = 0;
  private newestSeconds = 0;
  private unwatchRange = () => {};
  private unwatchLayers = () => {};

  constructor(
    private readonly tuning: Tuning,
    public picture: Picture,
    private readonly handle: PlotHandle,
  ) {
    this.follower = new RangeFollower(picture.isSnug);
    this.rangeHz = this.follower.rangeHz;
  }

  /** Something other than the passing of live sound has changed. */
  readonly invalidate = (): void => {
    this.isStale = true;
    this.schedule();
  };

  /** More live sound has come. */
  readonly advance = (): void => {
    if (this.picture.timeline.isFollowing.peek() && this.handle.isOnScreen.peek()) this.schedule();
  };

  private schedule(): void {
    this.request ||= requestAnimationFrame((now) => {
      this.request = 0;
      this.paint(now);
    });
  }

  dispose(): void {
    cancelAnimationFrame(this.request);
    this.request = 0;
    this.unwatchRange();
    this.unwatchLayers();
    this.tape.clear();
  }

  options(look: Look): PlotOptions {
    this.look = look;
    const { unit = 'notes', layers, isSnug } = this.picture;
    const pitches = pitchAxis(
      look,
      unit,
      () => ({
        a4Hz: this.tuning.a4Hz.peek(),
        noteName: this.tuning.nameSoundingNote,
        hzOfKey: this.tuning.hzOfKey,
      }),
      isSnug,
    );
    // A lane's labels have units, and need as much room as labels in Hz.
    if (layers.some(({ laneTicks }) => laneTicks)) pitches.size = HZ_AXIS_EMS * look.fontSize;
    const keepTicks: uPlot.Axis.Filter = (_plot, ticks) => (this.gridHz = ticks);
    return {
      padding: [look.fontSize / 2, 1.5 * look.fontSize, (laneEmsOf(layers) + TIME_AXIS_EMS) * look.fontSize, 0],
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => this.shownRange() },
        y: { distr: 3, range: () => this.rangeHz },
      },
      axes: [{ show: false }, { ...pitches, filter: keepTicks }],
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { setSize: [this.invalidate], draw: [(plot) => this.paintAtRest(plot)] },
    };
  }

  private shownRange(): [number, number] {
    const { start, end } = this.picture.timeline.shown.peek();
    return safeRange([start, end]);
  }

  private scene({ bbox }: uPlot, pixelsPerSecond: number): Scene | undefined {
    const { look, rangeHz, gridHz } = this;
    const { layers, unit, timeline } = this.picture;
    if (!(look && bbox.width >= 1 && bbox.height >= 1)) return undefined;
    const keysA4Hz = unit === 'hz' ? undefined : this.tuning.a4Hz.peek();
    const usesMinutes = timeline.live !== undefined || timeline.extent.end >= 60;
    return { look, layers, rangeHz, gridHz, keysA4Hz, height: bbox.height, pixelsPerSecond, usesMinutes };
  }

  private paintAtRest(plot: uPlot): void {
    const { ctx, bbox } = plot;
    const [start, end] = this.shownRange();
    const scene = this.scene(plot, bbox.width / (end - start));
    this.unwatchLayers();
    if (!scene || (this.picture.timeline.isFollowing.peek() && !this.handle.isBeingSaved)) return;
    ctx.save();
    ctx.translate(bbox.left, bbox.top);
    const paint = () => paintScene(ctx, scene, { startSeconds: start, width: bbox.width, joined: false });
    this.unwatchLayers = watch(paint, this.invalidate);
    ctx.restore();
  }

  private paint(now: number): void {
    const { timeline } = this.picture;
    const plot = this.handle.uplot;
    const live = timeline.isFollowing.peek() ? timeline.live : undefined;
    if (!plot || (live && !this.handle.isOnScreen.peek())) return;
    const elapsedSeconds = (now - this.paintedAt) / 1000;
    const isRunning = live?.isRunning.peek() ?? false;
    this.paintedAt = now;
    const pixelsPerSecond = live ? this.scroll(plot, live, elapsedSeconds) : 0;
    if (this.isStale || now - this.fittedAt >= FIT_EVERY_MS) {
      this.fittedAt = now;
      this.unwatchRange();
      this.unwatchRange = watch(() => this.aim(timeline.shown.peek()), this.invalidate);
    }
    this.ease(Number.isFinite(elapsedSeconds) ? Math.min(0.05, elapsedSeconds) : elapsedSeconds);
    if (this.isStale) {
      plot.batch(() => this.handle.redraw());
      this.tape.touch();
      this.isStale = false;
    }
    this.tape.element.hidden = !live;
    if (live) this.paintTape(plot, live, pixelsPerSecond);
    else {
      this.tape.clear();
      this.head.hidden = true;
    }
    if (this.follower.isMoving && !isRunning) this.schedule();
  }

  /** Moves the view along with the live sound. Returns its scale, in canvas pixels a second. */
  private scroll({ bbox }: uPlot, live: LiveSource, elapsedSeconds: number): number {
    const { timeline, seconds = Math.max(1, bbox.width / uPlot.pxRatio / LIVE_PIXELS_PER_SECOND) } = this.picture;
    const { aheadSeconds = AHEAD_SHARE * seconds } = this.picture;
    const newestSeconds = live.extent().end;
    const expected = this.clockSeconds + elapsedSeconds;
    this.clockSeconds = live.isRunning.peek() ? smoothClock(expected, newestSeconds) : newestSeconds;
    const end = Math.max(seconds, this.clockSeconds + aheadSeconds);
    timeline.shown.value = { start: end - seconds, end };
    return bbox.width / seconds;
  }

  private aim(shown: Interval): void {
    const { layers, rangeHz } = this.picture;
    if (rangeHz) this.follower.fix(safeRange(rangeHz(), true));
    else this.follower.aim(joinRanges(layers.map((layer) => layer.extentHz?.(shown))));
  }

  private ease(elapsedSeconds: number): void {
    const { layers, rangeHz } = this.picture;
    this.follower.ease(elapsedSeconds);
    const [low, high] = this.follower.rangeHz;
    const top = !rangeHz && layers.some(({ isBackdrop }) => isBackdrop) ? HARMONIC_ROOM * high : high;
    this.isStale ||= low !== this.rangeHz[0] || top !== this.rangeHz[1];
    this.rangeHz = safeRange([low, top], true);
  }

  private paintTape(plot: uPlot, live: LiveSource, pixelsPerSecond: number): void {
    const scene = this.scene(plot, pixelsPerSecond);
    if (!scene) return;
    const { end } = live.extent();
    if (end < this.newestSeconds) this.tape.touch();
    else if (end > this.newestSeconds) this.tape.touch(pixelsPerSecond, this.newestSeconds, end);
    this.newestSeconds = end;
    const [start] = this.shownRange();
    const isSliding = live.isRunning.peek() && start > 0;
    this.tape.show(scene, start, plot.bbox.width, isSliding ? this.paintedAt : undefined);
    const hz = live.newestHz();
    const isShown = hz >= this.rangeHz[0] && hz <= this.rangeHz[1];
    if (this.head.hidden === isShown) this.head.hidden = !isShown;
    const left = ((this.clockSeconds - start) * pixelsPerSecond) / uPlot.pxRatio;
    if (isShown)
      this.head.style.transform = `translate(${Math.round(left)}px, ${Math.round(plot.valToPos(hz, 'y'))}px)`;
  }
}
