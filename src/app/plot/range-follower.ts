import { hzToMidi, midiToHz } from '../../dsp/units.ts';
import type { PitchFrame } from '../../tracker/options.ts';

const MIN_SPAN_SEMITONES = 16;
const MARGIN_SEMITONES = 2.5;
/** The range stays put until the voice comes this near an edge, or it is this much wider than needed. */
const EDGE_SEMITONES = 1;
const SLACK_SEMITONES = 6;
/** A pitch counts once it has lasted this many frames without a leap, so that a stray one does not move the axis. */
const STEADY_FRAMES = 5;
const LEAP_RATIO = 1.12;
const EASING_SECONDS = 0.16;
const ARRIVED_SEMITONES = 0.01;

/** The lowest and highest steady pitch, in MIDI numbers. */
function steadyExtent(contours: readonly (readonly PitchFrame[])[]): [number, number] | undefined {
  let low = Number.POSITIVE_INFINITY;
  let high = 0;
  for (const frames of contours) {
    let run = 0;
    let previous = 0;
    for (const { f0 } of frames) {
      run = f0 < previous * LEAP_RATIO && previous < f0 * LEAP_RATIO ? run + 1 : 1;
      previous = f0;
      if (run < STEADY_FRAMES) continue;
      low = Math.min(low, f0);
      high = Math.max(high, f0);
    }
  }
  return high > 0 ? [hzToMidi(low), hzToMidi(high)] : undefined;
}

/** The pitch range to show: still while the voice stays inside it, and easing when it does not. */
export class RangeFollower {
  private goal = [47, 73];
  private shown = [...this.goal];

  get rangeHz(): [number, number] {
    return [midiToHz(this.shown[0]), midiToHz(this.shown[1])];
  }

  get isMoving(): boolean {
    return this.shown.some((edge, i) => Math.abs(edge - this.goal[i]) > ARRIVED_SEMITONES);
  }

  /** An infinite `elapsedSeconds` jumps to the goal. */
  follow(contours: readonly (readonly PitchFrame[])[], elapsedSeconds: number): void {
    const extent = steadyExtent(contours);
    if (extent) {
      const [low, high] = extent;
      const span = Math.max(MIN_SPAN_SEMITONES, high - low + 2 * MARGIN_SEMITONES);
      const cramped = low < this.goal[0] + EDGE_SEMITONES || high > this.goal[1] - EDGE_SEMITONES;
      const loose = this.goal[1] - this.goal[0] > span + SLACK_SEMITONES;
      if (cramped || loose) this.goal = [(low + high - span) / 2, (low + high + span) / 2];
    }
    const step = 1 - Math.exp(-elapsedSeconds / EASING_SECONDS);
    this.shown = this.shown.map((edge, i) => edge + step * (this.goal[i] - edge));
  }
}
