import { hzToMidi, midiToHz } from '../../dsp/units.ts';
import type { RangeHz } from './sheet.ts';

const MIN_SPAN_SEMITONES = 16;
const MARGIN_SEMITONES = 2.5;
/** The range stays put until the voice comes this near an edge, or it is this much wider than needed. */
const EDGE_SEMITONES = 1;
const SLACK_SEMITONES = 6;
/** Brief, because every picture of a moving axis is drawn afresh. */
const MOVE_SECONDS = 0.3;

/** The pitch range to show: still while the voice stays inside it, and easing when it does not. */
export class RangeFollower {
  /** In MIDI numbers. */
  private goal = [47, 73];
  private origin = this.goal;
  private progress = 1;

  get rangeHz(): RangeHz {
    const [low, high] = this.shown;
    return [midiToHz(low), midiToHz(high)];
  }

  get isMoving(): boolean {
    return this.progress < 1;
  }

  private get shown(): number[] {
    const left = (1 - this.progress) ** 2;
    return this.goal.map((edge, i) => edge + left * (this.origin[i] - edge));
  }

  /** Sets out to make room for these pitches, if there are any. */
  aim(extentHz: RangeHz | undefined): void {
    const [low, high] = extentHz?.map((hz) => hzToMidi(hz)) ?? [];
    if (!Number.isFinite(high - low)) return;
    const span = Math.max(MIN_SPAN_SEMITONES, high - low + 2 * MARGIN_SEMITONES);
    const cramped = low < this.goal[0] + EDGE_SEMITONES || high > this.goal[1] - EDGE_SEMITONES;
    const loose = this.goal[1] - this.goal[0] > span + SLACK_SEMITONES;
    if (!cramped && !loose) return;
    this.origin = this.shown;
    this.goal = [(low + high - span) / 2, (low + high + span) / 2];
    this.progress = 0;
  }

  /** Goes to exactly this range, at once. */
  fix(rangeHz: RangeHz): void {
    this.goal = rangeHz.map((hz) => hzToMidi(hz));
    this.progress = 1;
  }

  ease(elapsedSeconds: number): void {
    this.progress = Math.min(1, this.progress + elapsedSeconds / MOVE_SECONDS);
  }
}
