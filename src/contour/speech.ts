// Tells speech from singing and playing, well enough to choose how a recording is first shown.
import { hzToMidi } from '../dsp/units.ts';
import { spansWhere } from './contour.ts';
import { median } from './statistics.ts';

/** A pitch is held when three stretches in a row have nearly the same mean. Each is about one cycle of a vibrato. */
const HOLD = { stretchFrames: 15, stretches: 3, semitones: 0.5 };
/** Most singers hold their pitch for more of their voiced time than this, and most speakers for less. */
const HELD_SHARE = 0.15;
const SPOKEN_MEDIAN_HZ = { min: 65, max: 450 };

/** How many frames of an unbroken run of pitch lie in a hold. */
function countHeld(midi: readonly number[]): number {
  const { stretchFrames, stretches, semitones } = HOLD;
  const sums = [0];
  for (const [i, value] of midi.entries()) sums.push(sums[i] + value);
  const meanFrom = (start: number) => (sums[start + stretchFrames] - sums[start]) / stretchFrames;
  let [count, heldUntil] = [0, 0];
  for (let start = 0, end = stretches * stretchFrames; end <= midi.length; start++, end++) {
    let [low, high] = [meanFrom(start), meanFrom(start)];
    for (let from = start + stretchFrames; from < end; from += stretchFrames) {
      low = Math.min(low, meanFrom(from));
      high = Math.max(high, meanFrom(from));
    }
    if (high - low > semitones) continue;
    count += end - Math.max(start, heldUntil);
    heldUntil = end;
  }
  return count;
}

/** Whether the pitch is that of a speaking voice, and seldom held. False for a contour without any pitch. */
export function soundsSpoken(f0: Float64Array): boolean {
  const voicedHz = f0.filter((hz) => hz > 0);
  const medianHz = median(voicedHz);
  if (!(medianHz >= SPOKEN_MEDIAN_HZ.min && medianHz <= SPOKEN_MEDIAN_HZ.max)) return false;
  let heldCount = 0;
  for (const { from, to } of spansWhere(f0.length, (i) => f0[i] > 0))
    heldCount += countHeld(Array.from(f0.subarray(from, to), (hz) => hzToMidi(hz)));
  return heldCount < HELD_SHARE * voicedHz.length;
}
