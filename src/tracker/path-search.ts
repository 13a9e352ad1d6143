// Lets each frame's choice profit from the whole recording.
import { centsBetween } from '../dsp/units.ts';

/** Each frame holds this many guesses, as pairs of pitch (Hz, 0 for none) and chance. The rest is "unvoiced". */
const GUESSES = 3;
export const VALUES_PER_FRAME = 2 * GUESSES;
const STATES = GUESSES + 1;

/** A step of this size between frames is half as likely as none. */
const USUAL_STEP_CENTS = 80;
/** Against holding the pitch: leaping anywhere, and starting or stopping. */
const LEAP_WEIGHT = 0.0015;
const SWITCH_WEIGHT = 0.05;
/** Frames this close lie on one steady stretch of contour. */
const CONTINUOUS_CENTS = 60;
const LEAST_UNVOICED_CHANCE = 1e-3;
/**
 * Frames overlap, and a live tracker has already weighed the past, so their evidence is far from independent. These
 * powers discount it: another frame's chance, all the paths before a frame, and all those after.
 */
const FRAME_POWER = 0.2;
const PAST_POWER = 0.35;
const FUTURE_POWER = 0.4;

function transitionWeight(fromHz: number, toHz: number): number {
  if (fromHz === 0 || toHz === 0) return fromHz === toHz ? 1 : SWITCH_WEIGHT;
  return LEAP_WEIGHT + 1 / (1 + (centsBetween(toHz, fromHz) / USUAL_STEP_CENTS) ** 2);
}

const hzOf = (guesses: Float32Array, frame: number, state: number): number =>
  state < GUESSES ? guesses[frame * VALUES_PER_FRAME + 2 * state] : 0;

function chanceOf(guesses: Float32Array, frame: number, state: number): number {
  if (state < GUESSES) return guesses[frame * VALUES_PER_FRAME + 2 * state + 1];
  let unvoiced = 1;
  for (let guess = 0; guess < GUESSES; guess++) unvoiced -= chanceOf(guesses, frame, guess);
  return Math.max(LEAST_UNVOICED_CHANCE, unvoiced);
}

/** For each state of each frame, the share of all the paths from one end that arrive there. */
function sumPaths(guesses: Float32Array, frameCount: number, direction: 1 | -1): Float32Array {
  const shares = new Float32Array(frameCount * STATES).fill(1);
  const sums = new Float64Array(STATES);
  for (let frame = direction > 0 ? 1 : frameCount - 2; frame >= 0 && frame < frameCount; frame += direction) {
    const previous = frame - direction;
    let total = 0;
    sums.fill(0);
    for (let from = 0; from < STATES; from++) {
      const arrived = shares[previous * STATES + from] * chanceOf(guesses, previous, from) ** FRAME_POWER;
      for (let to = 0; to < STATES; to++) {
        const weight = arrived * transitionWeight(hzOf(guesses, previous, from), hzOf(guesses, frame, to));
        sums[to] += weight;
        total += weight;
      }
    }
    for (let state = 0; state < STATES; state++) shares[frame * STATES + state] = sums[state] / total;
  }
  return shares;
}

/** Revises every guess's chance by the paths that pass through it: the forward–backward algorithm. In place. */
export function weighPaths(guesses: Float32Array, frameCount: number): void {
  const past = sumPaths(guesses, frameCount, 1);
  const future = sumPaths(guesses, frameCount, -1);
  const weights = new Float64Array(STATES);
  for (let frame = 0; frame < frameCount; frame++) {
    let total = 0;
    for (let state = 0, at = frame * STATES; state < STATES; state++, at++) {
      weights[state] = chanceOf(guesses, frame, state) * past[at] ** PAST_POWER * future[at] ** FUTURE_POWER;
      total += weights[state];
    }
    for (let guess = 0; guess < GUESSES; guess++)
      guesses[frame * VALUES_PER_FRAME + 2 * guess + 1] = weights[guess] / total;
  }
}

/** A pitch averaged 1 : 2 : 1 with its neighbours where the path is continuous, since noise scatters single frames. */
export function steadied(beforeHz: number, hz: number, afterHz: number): number {
  const isNear = (otherHz: number) => Math.abs(centsBetween(otherHz, hz)) < CONTINUOUS_CENTS;
  return isNear(beforeHz) && isNear(afterHz) ? Math.sqrt(hz * Math.sqrt(beforeHz * afterHz)) : hz;
}
