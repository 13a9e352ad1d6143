import { centsBetween } from '../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { PitchFrame } from '../tracker/options.ts';

const TOLERANCE_CENTS = 50;
/** Allows for a singer's timing, and for the two vibratos being out of step. */
const TOLERANCE_FRAMES = 10;

/** The target from its first voiced frame to its last, moved to begin at `startSeconds` and by whole octaves. */
export function placeTarget(frames: readonly PitchFrame[], startSeconds: number, octaves: number): PitchFrame[] {
  const isVoiced = ({ f0 }: PitchFrame) => f0 > 0;
  const firstFrame = Math.round(startSeconds * FRAMES_PER_SECOND);
  return frames
    .slice(Math.max(0, frames.findIndex(isVoiced)), frames.findLastIndex(isVoiced) + 1)
    .map(({ f0, confidence }, i) => ({
      time: (firstFrame + i) / FRAMES_PER_SECOND,
      f0: f0 * 2 ** octaves,
      confidence,
    }));
}

/** Whether a live frame is on the placed target; undefined where the target is silent. */
export function isOnTarget(target: readonly PitchFrame[], { time, f0 }: PitchFrame): boolean | undefined {
  const index = Math.round((time - target[0]?.time) * FRAMES_PER_SECOND);
  if (!target[index]?.f0) return undefined;
  return target
    .slice(Math.max(0, index - TOLERANCE_FRAMES), index + TOLERANCE_FRAMES + 1)
    .some((near) => Math.abs(centsBetween(f0, near.f0)) <= TOLERANCE_CENTS);
}
