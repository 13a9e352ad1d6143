// Finds the levels at which a legato line rests. Pitches are in semitones, one for each 10 ms frame.
import { type Span, spanLength } from './contour.ts';
import { median, quantile } from './statistics.ts';

/** A note's frames, with the slides into and out of it. */
export interface Plateau extends Span {
  /** The part without them. */
  steady: Span;
}

const GRID_SEMITONES = 0.2;
/** A frame costs its distance from the level, up to this. */
const MAX_FRAME_COST = 1.2;
/** What a new level must save, in semitones × frames. */
const CHANGE_COST = 4;
/** Levels closer than this are one note that drifts. */
const MIN_STEP_SEMITONES = 0.65;
/** A level is a note if the pitch stays this close to it for this long; otherwise it is part of a slide. */
const REST = { semitones: 0.35, frames: 7 };

export function findPlateaus(pitches: readonly number[]): Plateau[] {
  const levelOf = ({ from, to }: Span) => median(pitches.slice(from, to));
  const restFrames = (span: Span) => {
    const level = levelOf(span);
    return pitches.slice(span.from, span.to).filter((pitch) => Math.abs(pitch - level) <= REST.semitones).length;
  };
  const steps = cheapestSteps(pitches);
  const rests = steps.filter((step) => restFrames(step) >= REST.frames);
  if (rests.length === 0) rests.push(steps.reduce((a, b) => (spanLength(b) > spanLength(a) ? b : a)));

  const steadies: Span[] = [];
  for (const rest of rests) {
    const last = steadies.at(-1);
    if (last && Math.abs(levelOf(last) - levelOf(rest)) < MIN_STEP_SEMITONES) last.to = rest.to;
    else steadies.push({ ...rest });
  }
  const cuts = steadies.slice(1).map((next, i) => Math.floor((steadies[i].to + next.from) / 2));
  return steadies.map((steady, i) => ({ from: cuts[i - 1] ?? 0, to: cuts[i] ?? pitches.length, steady }));
}

/** The staircase that best trades its distance from the pitches against its number of steps, by Viterbi's method. */
function cheapestSteps(pitches: readonly number[]): Span[] {
  const lowest = quantile(pitches, 0);
  const levels = 2 + Math.floor((quantile(pitches, 1) - lowest) / GRID_SEMITONES);
  const costs = new Float64Array(levels);
  const enteredAt = new Int32Array(levels);
  // Where the last step of the best staircase up to each frame begins: all that the way back needs.
  const lastStepAt = new Int32Array(pitches.length);
  let bestCost = 0;
  pitches.forEach((pitch, i) => {
    const afterChange = bestCost + CHANGE_COST;
    bestCost = Number.POSITIVE_INFINITY;
    for (let level = 0; level < levels; level++) {
      if (afterChange < costs[level]) {
        costs[level] = afterChange;
        enteredAt[level] = i;
      }
      costs[level] += Math.min(MAX_FRAME_COST, Math.abs(pitch - lowest - level * GRID_SEMITONES));
      if (costs[level] < bestCost) {
        bestCost = costs[level];
        lastStepAt[i] = enteredAt[level];
      }
    }
  });
  const steps: Span[] = [];
  for (let to = pitches.length; to > 0; to = lastStepAt[to - 1]) steps.push({ from: lastStepAt[to - 1], to });
  return steps.reverse();
}
