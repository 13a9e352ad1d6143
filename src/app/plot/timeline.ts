import { batch, signal } from '@preact/signals';
import type { Interval } from '../../contour/contour.ts';
import { clamp } from '../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';

const MIN_SHOWN_SECONDS = 0.2;
/** When the cursor leaves the view, it comes back this far in. */
const REVEAL_MARGIN = 0.05;

/** What part of a take is shown and selected, and where the cursor is. All in seconds. */
export class Timeline {
  readonly shown;
  readonly cursor = signal(0);
  readonly selection = signal<Interval | undefined>(undefined);

  constructor(readonly durationSeconds: number) {
    this.shown = signal<Interval>({ start: 0, end: durationSeconds });
  }

  get shownSeconds(): number {
    return this.shown.value.end - this.shown.value.start;
  }

  get canZoomIn(): boolean {
    return this.shownSeconds > MIN_SHOWN_SECONDS + 1e-6;
  }

  get canZoomOut(): boolean {
    return this.shownSeconds < this.durationSeconds - 1e-6;
  }

  /** The selection, or else the whole take. */
  get scope(): Interval {
    return this.selection.value ?? { start: 0, end: this.durationSeconds };
  }

  /** Shows so many seconds, with `time` at a `share` of the way across, as nearly as the take's ends allow. */
  show(seconds: number, time: number, share = 0): void {
    const length = Math.min(this.durationSeconds, Math.max(MIN_SHOWN_SECONDS, seconds));
    const start = clamp(time - share * length, 0, this.durationSeconds - length);
    this.shown.value = { start, end: start + length };
  }

  /** A `factor` above 1 zooms in. `time` stays where it is; by default that is the cursor, if it is in view. */
  zoom(factor: number, time?: number): void {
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
    const [from, to] = [anchor, time].map((seconds) =>
      clamp(Math.round(seconds * FRAMES_PER_SECOND) / FRAMES_PER_SECOND, 0, this.durationSeconds),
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
