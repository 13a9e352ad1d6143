// Finds the levels at which a legato line rests. Pitches are in semitones, one for each 10 ms frame.
import { type Span, spanLength } from './contour.ts';
import { median, quantile } from './statistics.ts';

/** A note's frames, with the slides into and out of it. */
export interface Plateau extends Span {
  /** The part without them. */
  steady: Span;
}

const GRID_SEMITONES = 0.2;
/** A frame costs its distance from the level up to `near`, and a share of the rest up to `far`. */
const FRAME_COST = { near: 1.2, far: 4, share: 0.25 };
/** What a new level must save, in semitones × frames. */
const CHANGE_COST = 4;
/** Two levels are one note that drifts if they are this close, or if the pitch takes this long to move between them. */
const STEP = { minSemitones: 0.65, sureSemitones: 1.5, minQuickSemitones: 0.55, quickFrames: 14 };
/** A level is a note if the pitch stays this close to it for this long, and hardly slopes; otherwise it is part of a slide. */
const REST = { semitones: 0.35, frames: 7, semitonesPerFrame: 0.055 };
/** A level this brief, beside a note this many times as long, may be only the way into or out of that note. */
const ORNAMENT = { maxFrames: 15, lengthRatio: 1.6, maxSemitones: 3.5 };
/** A briefer rest is a note too if the pitch leaps to it and straight back, as in a mordent or a fast trill. */
const FLICK = { restFrames: 4, minSemitones: 1.5, maxSemitones: 7, reachFrames: 8 };

interface Level extends Span {
  pitch: number;
}

export function findPlateaus(pitches: readonly number[]): Plateau[] {
  const toLevel = ({ from, to }: Span): Level => ({ from, to, pitch: median(pitches.slice(from, to)) });
  const restFrames = ({ from, to, pitch }: Level) =>
    pitches.slice(from, to).filter((other) => Math.abs(other - pitch) <= REST.semitones).length;
  const steps = cheapestSteps(pitches).map(toLevel);
  const rests = steps
    .filter((step) => restFrames(step) >= (isFlick(pitches, step) ? FLICK.restFrames : REST.frames))
    .filter((step, i, all) => {
      const isNear = (other?: Level) => other && Math.abs(other.pitch - step.pitch) <= ORNAMENT.maxSemitones;
      return isFlick(pitches, step) || !(isSliding(pitches, step) && (isNear(all[i - 1]) || isNear(all[i + 1])));
    });
  if (rests.length === 0) rests.push(steps.reduce((a, b) => (spanLength(b) > spanLength(a) ? b : a)));

  const levels: Level[] = [];
  for (const rest of rests) {
    const last = levels.at(-1);
    if (last && isDrift(pitches, last, rest)) levels[levels.length - 1] = toLevel({ from: last.from, to: rest.to });
    else levels.push(rest);
  }
  const plateaus: Plateau[] = [];
  let from = 0;
  levels.forEach((level, i) => {
    const next = levels[i + 1];
    if (next && leadsInto(level, next, levels[i - 1])) return;
    const to = next ? Math.floor((level.to + next.from) / 2) : pitches.length;
    if (!next && plateaus.length > 0 && isOrnamentOf(level, levels[i - 1])) plateaus[plateaus.length - 1].to = to;
    else plateaus.push({ from, to, steady: { from: level.from, to: level.to } });
    from = to;
  });
  return plateaus;
}

function isFlick(pitches: readonly number[], { from, to, pitch }: Level): boolean {
  const [before, after] = [
    pitches.slice(Math.max(0, from - FLICK.reachFrames), from),
    pitches.slice(to, to + FLICK.reachFrames),
  ];
  return [1, -1].some((side) =>
    [before, after].every((near) => {
      const leap = Math.max(...near.map((other) => side * (other - pitch)));
      return leap >= FLICK.minSemitones && leap <= FLICK.maxSemitones;
    }),
  );
}

/** Whether the middle of a level is on its way somewhere. */
function isSliding(pitches: readonly number[], level: Level): boolean {
  const margin = Math.floor(spanLength(level) / 5);
  const middle = pitches.slice(level.from + margin, level.to - margin);
  const half = Math.floor(middle.length / 2);
  const change = median(middle.slice(-half)) - median(middle.slice(0, half));
  return Math.abs(change) / (middle.length - half) > REST.semitonesPerFrame;
}

function isDrift(pitches: readonly number[], before: Level, after: Level): boolean {
  const step = Math.abs(after.pitch - before.pitch);
  const leaving = pitches[Math.max(before.from, before.to - STEP.quickFrames)];
  const arriving = pitches[Math.min(after.to, after.from + STEP.quickFrames) - 1];
  const slow = Math.abs(arriving - leaving) < STEP.minQuickSemitones;
  return step < (slow ? STEP.sureSemitones : STEP.minSemitones);
}

const isOrnamentOf = (brief: Level, note: Level): boolean =>
  spanLength(brief) <= ORNAMENT.maxFrames &&
  spanLength(note) >= ORNAMENT.lengthRatio * spanLength(brief) &&
  Math.abs(note.pitch - brief.pitch) <= ORNAMENT.maxSemitones;

/** A scoop up to the first note, or an overshoot after a leap. */
function leadsInto(brief: Level, note: Level, previous: Level | undefined): boolean {
  if (!isOrnamentOf(brief, note)) return false;
  if (!previous) return brief.pitch < note.pitch;
  const overshoot = (brief.pitch - note.pitch) / (note.pitch - previous.pitch);
  return overshoot > 0 && overshoot < 0.5;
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
      const distance = Math.min(FRAME_COST.far, Math.abs(pitch - lowest - level * GRID_SEMITONES));
      costs[level] += distance - (1 - FRAME_COST.share) * Math.max(0, distance - FRAME_COST.near);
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
