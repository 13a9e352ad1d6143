import { batch, type ReadonlySignal, signal } from '@preact/signals';
import type { Interval } from '../../contour/contour.ts';
import { clamp } from '../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';

const MIN_SHOWN_SECONDS = 0.2;
/** When the cursor leaves the view, it comes back this far in. */
const REVEAL_MARGIN = 0.05;

/** Sound that is still arriving from the session. */
export interface LiveSource {
  isRunning: ReadonlySignal<boolean>;
  extent(): Interval;
  newestHz(): number;
}

/**
 * What part of a sound is shown and selected, and where the cursor is. All in seconds. With a live source it follows
 * the newest sound, until it is held, zoomed, panned or pointed at.
 */
export class Timeline {
  readonly shown;
  readonly cursor = signal(0);
  readonly selection = signal<Interval | undefined>(undefined);
  readonly isFollowing;
  private readonly fixedExtent;
  /** A live view ends after its newest frame, and holding it must not make it jump. */
  private heldEndSeconds = 0;

  constructor(
    durationSeconds: number,
    readonly live?: LiveSource,
  ) {
    this.fixedExtent = signal<Interval>({ start: 0, end: durationSeconds });
    this.shown = signal(this.fixedExtent.peek());
    this.isFollowing = signal(live !== undefined);
  }

  /** The times at which there is sound. */
  get extent(): Interval {
    return this.live?.extent() ?? this.fixedExtent.value;
  }

  /** For a sound that has been replaced. Shows all of it, if its times differ. */
  setExtent(extent: Interval): void {
    const { start, end } = this.fixedExtent.peek();
    if (extent.start !== start || extent.end !== end) batch(() => (this.shown.value = this.fixedExtent.value = extent));
  }

  /** The length of all that can be brought into view. */
  get reachSeconds(): number {
    const { start, end } = this.extent;
    return Math.max(end, this.heldEndSeconds) - start;
  }

  /** Stops following, with the cursor on the newest frame. */
  hold(): void {
    if (!this.isFollowing.peek()) return;
    this.heldEndSeconds = this.shown.peek().end;
    batch(() => {
      this.cursor.value = this.extent.end;
      this.isFollowing.value = false;
    });
  }

  /** Returns to the newest sound. */
  follow(): void {
    batch(() => {
      this.selection.value = undefined;
      this.isFollowing.value = this.live !== undefined;
    });
  }

  get shownSeconds(): number {
    return this.shown.value.end - this.shown.value.start;
  }

  get canZoomIn(): boolean {
    return this.shownSeconds > MIN_SHOWN_SECONDS + 1e-6;
  }

  get canZoomOut(): boolean {
    return this.shownSeconds < this.reachSeconds - 1e-6;
  }

  /** The selection, or else everything. */
  get scope(): Interval {
    return this.selection.value ?? this.extent;
  }

  /** Shows so many seconds, with `time` at a `share` of the way across, as nearly as the sound's ends allow. */
  show(seconds: number, time: number, share = 0): void {
    this.hold();
    const first = this.extent.start;
    const length = Math.min(this.reachSeconds, Math.max(MIN_SHOWN_SECONDS, seconds));
    const start = clamp(time - share * length, first, first + this.reachSeconds - length);
    this.shown.value = { start, end: start + length };
  }

  /** A `factor` above 1 zooms in. `time` stays where it is; by default that is the cursor, if it is in view. */
  zoom(factor: number, time?: number): void {
    this.hold();
    const { start, end } = this.shown.value;
    const cursor = this.cursor.value;
    const fixed = time ?? (cursor >= start && cursor <= end ? cursor : (start + end) / 2);
    this.show(this.shownSeconds / factor, fixed, (fixed - start) / this.shownSeconds);
  }

  pan(seconds: number): void {
    this.show(this.shownSeconds, this.shown.value.start + seconds);
  }

  /** Shows the selection with a little room on each side, or else everything. */
  fit(): void {
    const { start, end } = this.scope;
    this.show(1.1 * (end - start), (start + end) / 2, 0.5);
  }

  reveal(time: number): void {
    const { start, end } = this.shown.value;
    if (time < start || time > end) this.show(this.shownSeconds, time, REVEAL_MARGIN);
  }

  /** Puts the cursor at `time`, and selects from `anchor` to there. Both go to the nearest frame. */
  point(time: number, anchor = time): void {
    this.hold();
    const { start, end } = this.extent;
    const [from, to] = [anchor, time].map((seconds) =>
      clamp(Math.round(seconds * FRAMES_PER_SECOND) / FRAMES_PER_SECOND, start, end),
    );
    batch(() => {
      this.cursor.value = to;
      this.selection.value = from !== to ? { start: Math.min(from, to), end: Math.max(from, to) } : undefined;
    });
  }

  /** The end of the selection that stays when the cursor's end is moved. */
  get anchor(): number {
    const [cursor, selection] = [this.cursor.value, this.selection.value];
    if (!selection) return cursor;
    return cursor - selection.start < selection.end - cursor ? selection.end : selection.start;
  }
}
