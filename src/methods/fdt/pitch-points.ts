// From valleys to pitch points: the rest of section III of Yazama and others. The paper gives the second correction
// and the correction by the mean period only in outline, so their rules and constants here are ours.
import type { DirectTransform } from './transform.ts';

/** The second correction drops a valley that is under this share of another within 6 ms: a formant's ringing. */
const STRONG_PERCENT = 80;
const RIVAL_SAMPLES = 96;
/** The correction by the period keeps only the stronger of two points that are closer than this. */
const CLOSEST_PERIODS = 0.8;

/** Only the constructor allocates. */
export class PitchPoints {
  /** The first `count` are the pitch points, in order: the lowest sample of the signal in each valley. */
  readonly points: Int32Array;
  /** The lowest point of the smoothed signal in the same valleys. It is steadier, so periods are measured on it. */
  readonly floors: Int32Array;
  count = 0;
  /** The median spacing of the valleys, in samples; 0 if there are not two. */
  period = 0;
  private readonly strengths: Float32Array;
  private readonly kept: Uint8Array;
  private readonly gaps: Int32Array;

  /** The transform's sums are incomplete for `margin` samples at each end. */
  constructor(
    length: number,
    private readonly margin: number,
  ) {
    this.points = new Int32Array(length);
    this.floors = new Int32Array(length);
    this.strengths = new Float32Array(length);
    this.kept = new Uint8Array(length);
    this.gaps = new Int32Array(length);
  }

  find(transform: DirectTransform): void {
    this.findValleys(transform);
    this.dropWeaker(RIVAL_SAMPLES, STRONG_PERCENT);
    this.measurePeriod();
    this.dropWeaker(Math.round(CLOSEST_PERIODS * this.period), 100);
    this.measurePeriod();
  }

  /** A valley's strength is its depth plus the maximum of the deviation spectrum in it. */
  private findValleys({ signal, smoothed, ruggedness, deviation }: DirectTransform): void {
    const { points, floors, strengths, margin } = this;
    const end = signal.length - margin;
    let n = margin;
    this.count = 0;
    while (n < end && ruggedness[n] === 0) n++;
    for (; n < end; n++) {
      if (ruggedness[n] > 0) continue;
      let lowest = n;
      let floor = n;
      let spread = 0;
      for (; n < end && ruggedness[n] === 0; n++) {
        if (signal[n] < signal[lowest]) lowest = n;
        if (smoothed[n] < smoothed[floor]) floor = n;
        spread = Math.max(spread, deviation[n]);
      }
      if (n === end) return;
      points[this.count] = lowest;
      floors[this.count] = floor;
      strengths[this.count++] = spread - smoothed[floor];
    }
  }

  private dropWeaker(reachSamples: number, percent: number): void {
    const { points, floors, strengths, kept, count } = this;
    kept.fill(1, 0, count);
    for (let i = 0; i < count; i++) {
      for (let later = i + 1; later < count && points[later] - points[i] < reachSamples; later++) {
        if (100 * strengths[i] < percent * strengths[later]) kept[i] = 0;
        else if (100 * strengths[later] < percent * strengths[i]) kept[later] = 0;
      }
    }
    this.count = 0;
    for (let i = 0; i < count; i++) {
      if (!kept[i]) continue;
      points[this.count] = points[i];
      floors[this.count] = floors[i];
      strengths[this.count++] = strengths[i];
    }
  }

  /** The paper takes the mean; the median is not thrown by a pause. Sorted by insertion, which does not allocate. */
  private measurePeriod(): void {
    const { floors, gaps, count } = this;
    for (let i = 1; i < count; i++) {
      const gap = floors[i] - floors[i - 1];
      let at = i - 1;
      for (; at > 0 && gaps[at - 1] > gap; at--) gaps[at] = gaps[at - 1];
      gaps[at] = gap;
    }
    this.period = count > 1 ? gaps[(count - 1) >> 1] : 0;
  }
}
