// Dynamic time warping of a sung line onto a model, in about one key and at about one tempo.
// Costs are in semitones: a step costs its distance from the model, and more if it hurries or lingers.

/** A wrong note costs no more than this, however wrong. */
export const WORST_COST = 2;
/** Each step by which the singer lingers on, or gains on, the model. */
const WARP_COST = 0.4;
/** Singing before the model begins or after it ends. */
const OUTSIDE_COST = 1.5;
/** Letting the model go by in silence. Waiting in silence is free. */
const SILENT_COST = 0.1;
/** Leaving out notes without a pause, in semitone-seconds. */
const SKIP_COST = 0.5;
const FASTEST_STEPS = 3;
/** In the table of moves, which otherwise holds how far the model advanced. */
const ENTERED = 255;
const PAGE_ROWS = 256;

export interface WarpPlan {
  /** A pitch for each step, and 0 in silence. */
  sung: ArrayLike<number>;
  /** A pitch for each step, without its rests. */
  model: ArrayLike<number>;
  /** Semitones from the model up to the singer. */
  key: number;
  /** The share of each step's error by which a path's key follows the singer. */
  keyFollows: number;
  stepSeconds: number;
  /** What it costs to begin after the model's start, and to stop before its end. */
  partCost: number;
  /** The first and last places in the model to try at a step, given the best place at the step before. */
  band(step: number, best: number): [number, number];
}

export interface Warp {
  /** The place in the model of each sung step; −1 before and after the match. */
  places: Int32Array;
  cost: number;
}

export function warp({ sung, model, key, keyFollows, stepSeconds, partCost, band }: WarpPlan): Warp {
  const skipCost = SKIP_COST / stepSeconds;
  const entryCosts = new Float64Array(model.length).fill(partCost);
  for (let place = 0; place < model.length && place * WARP_COST < partCost; place++)
    entryCosts[place] = Math.min(partCost, place * WARP_COST + (place > FASTEST_STEPS ? skipCost : 0));
  let before = new Float64Array(model.length).fill(Number.POSITIVE_INFINITY);
  let now = before.slice();
  // The key that the best path to each place has come to.
  let [keysBefore, keysNow] = [new Float64Array(model.length), new Float64Array(model.length)];
  // The rows of moves lie end to end in pages. An array for each would take several times the memory.
  const pages: Uint8Array[] = [];
  const [pageOfRow, originOfRow] = [new Int32Array(sung.length), new Int32Array(sung.length)];
  let moves = new Uint8Array(0);
  let used = 0;
  let [oldFirst, oldLast] = [0, -1];
  let outsideCost = 0;
  let best = -1;
  // Its cost leaves out what singing outside the model would have cost so far, so that all endings compare.
  const ending = { cost: Number.POSITIVE_INFINITY, step: -1, place: -1 };

  for (let step = 0; step < sung.length; step++) {
    const [low, high] = band(step, best);
    const first = Math.min(model.length - 1, Math.max(0, low));
    const last = Math.max(first, Math.min(model.length - 1, high));
    const width = last - first + 1;
    if (used + width > moves.length) {
      moves = new Uint8Array(width * Math.min(PAGE_ROWS, sung.length - step));
      pages.push(moves);
      used = 0;
    }
    const origin = used - first;
    pageOfRow[step] = pages.length - 1;
    originOfRow[step] = origin;
    used += width;
    const pitch = sung[step];
    const isSilent = pitch === 0;
    const stayCost = isSilent ? 0 : WARP_COST;
    const moveCost = isSilent ? SILENT_COST : 0;
    let skip = Number.POSITIVE_INFINITY;
    let skipFrom = 0;
    let bestCost = Number.POSITIVE_INFINITY;
    best = first;
    for (let place = first; place <= last; place++) {
      let cost = before[place] + stayCost;
      let move = 0;
      for (let by = 1; by <= FASTEST_STEPS && by <= place; by++) {
        const moved = before[place - by] + moveCost + (by - 1) * WARP_COST;
        if (moved < cost) {
          cost = moved;
          move = by;
        }
      }
      if (skip < cost && place - skipFrom < ENTERED) {
        cost = skip;
        move = place - skipFrom;
      }
      if (before[place] + skipCost < skip + WARP_COST) {
        skip = before[place] + skipCost;
        skipFrom = place;
      } else skip += WARP_COST;
      if (!isSilent && outsideCost + entryCosts[place] < cost) {
        cost = outsideCost + entryCosts[place];
        move = ENTERED;
      }
      const ownKey = move === ENTERED ? key : keysBefore[place - move];
      const error = isSilent ? 0 : Math.max(-WORST_COST, Math.min(WORST_COST, pitch - ownKey - model[place]));
      cost += Math.abs(error);
      now[place] = cost;
      keysNow[place] = ownKey + keyFollows * error;
      moves[origin + place] = move;
      if (cost < bestCost) {
        bestCost = cost;
        best = place;
      }
    }
    if (!isSilent) {
      outsideCost += OUTSIDE_COST;
      for (const place of [best, last]) {
        const cost = now[place] - outsideCost + (place === model.length - 1 ? 0 : partCost);
        if (cost < ending.cost) Object.assign(ending, { cost, step, place });
      }
    }
    before.fill(Number.POSITIVE_INFINITY, oldFirst, oldLast + 1);
    [before, now, keysBefore, keysNow] = [now, before, keysNow, keysBefore];
    [oldFirst, oldLast] = [first, last];
  }

  const places = new Int32Array(sung.length).fill(-1);
  for (let { step, place } = ending; step >= 0; step--) {
    places[step] = place;
    const move = pages[pageOfRow[step]][originOfRow[step] + place];
    if (move === ENTERED) break;
    place -= move;
  }
  return { places, cost: ending.cost + outsideCost };
}
