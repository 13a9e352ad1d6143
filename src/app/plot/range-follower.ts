import { hzToMidi, midiToHz } from '../../dsp/units.ts';
import type { RangeHz } from './sheet.ts';

/** In semitones. The range stays put until the voice comes within `edge` of an end, or it is `slack` wider than needed. */
const ROOMY = { minSpan: 16, margin: 2.5, edge: 1, slack: 6 };
const SNUG = { minSpan: 8, margin: 2, edge: 1, slack: 2 };
/** Brief, because every picture of a moving axis is drawn afresh. */
const MOVE_SECONDS = 0.3;

/** The pitch range to show: still while the voice stays inside it, and easing when it does not. */
export class RangeFollower {
  /** In MIDI numbers. */
  private goal = [47, 73];
  private origin = this.goal;
  private progress = 1;

  constructor(private readonly isSnug = false) {}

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
    const { minSpan, margin, edge, slack } = this.isSnug ? SNUG : ROOMY;
    const span = Math.max(minSpan, high - low + 2 * margin);
    const cramped = low < this.goal[0] + edge || high > this.goal[1] - edge;
    const loose = this.goal[1] - this.goal[0] > span + slack;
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
