// Pitches here are MIDI numbers, one for each 10 ms frame, with no gaps.
import { midiToHz } from '../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import { type Span, spansWhere } from './contour.ts';
import { mean, median } from './statistics.ts';

export interface Vibrato {
  rateHz: number;
  /** The swing to each side of the note. */
  extentCents: number;
}

const RATE_HZ = { low: 3.5, high: 9.5, step: 0.5 };
const MIN_EXTENT_CENTS = 8;
const MIN_CYCLES = 2;
/** Short enough that a singer's rate holds through it, and long enough for two of the slowest cycles. */
const WINDOW_FRAMES = 60;
const MAX_WINDOWS = 16;
/** The share of the movement about a straight line that a sinusoid must explain. */
const MIN_EXPLAINED = 0.65;

/** A tracker's estimate is a mean over at least this much sound. */
const TRACKER_SPAN = { seconds: 0.015, periods: 2 };

/** A 1-2-1 average, against jitter. */
const soften = (pitches: readonly number[]): number[] =>
  pitches.map((pitch, i) => ((pitches[i - 1] ?? pitch) + 2 * pitch + (pitches[i + 1] ?? pitch)) / 4);

/** The vibrato of one note: the median of sinusoids fitted to overlapping windows, if a third of them find one. */
export function measureVibrato(pitches: readonly number[]): Vibrato | undefined {
  const length = Math.min(WINDOW_FRAMES, pitches.length);
  if ((length * RATE_HZ.high) / FRAMES_PER_SECOND < MIN_CYCLES + 1) return undefined;
  const slack = pitches.length - length;
  const count = Math.min(MAX_WINDOWS, 1 + Math.ceil((4 * slack) / length));
  const found = Array.from({ length: count }, (_, i) => Math.round((slack * (i + 0.5)) / count))
    .map((from) => fitVibrato(soften(pitches.slice(from, from + length))))
    .filter((vibrato) => vibrato !== undefined);
  if (found.length < count / 3) return undefined;
  return {
    rateHz: median(found.map(({ rateHz }) => rateHz)),
    extentCents: median(found.map(({ extentCents }) => extentCents)),
  };
}

function fitVibrato(pitches: readonly number[]): Vibrato | undefined {
  const movement = withoutTrend(pitches);
  const drift = dot(movement, movement);
  if (drift / pitches.length < (MIN_EXTENT_CENTS / 100) ** 2 / 2) return undefined;
  const fitAt = (rateHz: number) => fitSinusoid(movement, rateHz);
  let best = fitAt(RATE_HZ.low);
  const consider = (rateHz: number) => {
    const fit = fitAt(rateHz);
    if (fit.error < best.error) best = fit;
  };
  for (let rateHz = RATE_HZ.low + RATE_HZ.step; rateHz <= RATE_HZ.high; rateHz += RATE_HZ.step) consider(rateHz);
  if (best.error > (1 - MIN_EXPLAINED / 2) * drift) return undefined;
  for (let step = RATE_HZ.step / 2; step > 0.005; step /= 2) {
    for (const rateHz of [best.rateHz - step, best.rateHz + step]) consider(rateHz);
  }
  const { rateHz, amplitude, error } = best;
  const extentCents = (100 * amplitude) / smoothingGain(rateHz, midiToHz(mean(pitches)));
  const regular = error <= (1 - MIN_EXPLAINED) * drift && (rateHz * pitches.length) / FRAMES_PER_SECOND >= MIN_CYCLES;
  const inRange = rateHz >= RATE_HZ.low && rateHz <= RATE_HZ.high && extentCents >= MIN_EXTENT_CENTS;
  return regular && inRange ? { rateHz, extentCents } : undefined;
}

/** How much of a vibrato is left after the tracker's averaging and after `soften`. */
function smoothingGain(rateHz: number, pitchHz: number): number {
  const halfAngle = Math.PI * rateHz * Math.max(TRACKER_SPAN.seconds, TRACKER_SPAN.periods / pitchHz);
  return (Math.sin(halfAngle) / halfAngle) * Math.cos((Math.PI * rateHz) / FRAMES_PER_SECOND) ** 2;
}

function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** What is left after the least-squares line. */
function withoutTrend(values: readonly number[]): number[] {
  const { length } = values;
  const middle = (length - 1) / 2;
  const centre = mean(values);
  let moment = 0;
  for (let i = 0; i < length; i++) moment += (i - middle) * values[i];
  const slope = (12 * moment) / (length ** 3 - length);
  return values.map((value, i) => value - centre - slope * (i - middle));
}

/** Least squares. About the window's middle, sine and cosine are orthogonal, so each is fitted by itself. */
function fitSinusoid(movement: readonly number[], rateHz: number) {
  const phaseAt = (i: number) => ((i - (movement.length - 1) / 2) * 2 * Math.PI * rateHz) / FRAMES_PER_SECOND;
  let error = dot(movement, movement);
  const weights = [Math.sin, Math.cos].map((wave) => {
    const basis = withoutTrend(movement.map((_, i) => wave(phaseAt(i))));
    const overlap = dot(movement, basis);
    const weight = overlap / dot(basis, basis);
    error -= weight * overlap;
    return weight;
  });
  return { rateHz, amplitude: Math.hypot(...weights), error };
}

/** One swing, from a crest to a trough or back, in frames and in semitones. */
const SWING = { minFrames: 4, maxFrames: 15, minSize: 0.25, maxSize: 4.2 };
/** A neighbour note takes two swings and a turn three, so fewer than four are melody. */
const MIN_SWINGS = 4;
const MAX_SWING_RATIO = 2;
/** A sinusoid spends a third of its time in the middle half of its swing. A trill jumps across. */
const MIN_MIDDLE_SHARE = 0.2;
const NOTE_CHANGE_SEMITONES = 0.5;

/** Replaces each run of regular swings by the line through their middles, and leaves the rest as it is. */
export function removeVibrato(pitches: readonly number[]): number[] {
  const centred = [...pitches];
  for (const turns of regularSwings(soften(pitches))) {
    const middles = turns.slice(1).map((turn, k) => (pitches[turn] + pitches[turns[k]]) / 2);
    // The outermost swings may be partly the way into or out of the note.
    if (middles.length > MIN_SWINGS) {
      middles[0] = middles[1];
      middles[middles.length - 1] = middles[middles.length - 2];
    }
    middles.forEach((middle, k) => {
      centred.fill(middle, turns[k], turns[k + 1] + 1);
    });
    // Swings that carry the voice to the next note have their middles between the two. Each goes to the nearer.
    const changesNote = (k: number) =>
      (middles[k] - middles[k - 1]) * (middles[k + 1] - middles[k]) > 0 &&
      Math.abs(middles[k + 1] - middles[k - 1]) > NOTE_CHANGE_SEMITONES;
    for (const { from, to } of spansWhere(middles.length, changesNote)) {
      const [before, after] = [middles[from - 1], middles[to]];
      const progress = mean(middles.slice(from, to).map((middle) => (middle - before) / (after - before)));
      const change = Math.round(turns[to] - progress * (turns[to] - turns[from]));
      centred.fill(before, turns[from], change).fill(after, change, turns[to] + 1);
    }
    // The part of a swing before the first turn, and after the last.
    const swingFrames = (turns[turns.length - 1] - turns[0]) / middles.length;
    const extend = (turn: number, middle: number, step: number) => {
      const reach = 1.2 * Math.abs(pitches[turn] - middle);
      for (
        let i = turn + step;
        Math.abs(i - turn) <= 1.3 * swingFrames && Math.abs(pitches[i] - middle) <= reach;
        i += step
      ) {
        centred[i] = middle;
      }
    };
    extend(turns[0], mean(middles.slice(0, 2)), -1);
    extend(turns[turns.length - 1], mean(middles.slice(-2)), 1);
  }
  return centred;
}

/** Where the pitch swings regularly, give or take a swing at each end. */
export const vibratoSpans = (pitches: readonly number[]): Span[] =>
  regularSwings(soften(pitches)).map((turns) => ({
    from: turns[0] - SWING.maxFrames,
    to: turns[turns.length - 1] + SWING.maxFrames,
  }));

/** The turning points of each run of swings that are alike in size and as quick as vibrato. */
function regularSwings(pitches: readonly number[]): number[][] {
  const turns = turningPoints(pitches);
  const runs: number[][] = [];
  let lastSize = Number.NaN;
  for (let k = 1; k < turns.length; k++) {
    const frames = turns[k] - turns[k - 1];
    const size = Math.abs(pitches[turns[k]] - pitches[turns[k - 1]]);
    const isSwing = frames >= SWING.minFrames && frames <= SWING.maxFrames && size <= SWING.maxSize;
    const carriesOn = size <= MAX_SWING_RATIO * lastSize && lastSize <= MAX_SWING_RATIO * size;
    if (isSwing && carriesOn) runs[runs.length - 1].push(turns[k]);
    else if (isSwing) runs.push([turns[k - 1], turns[k]]);
    lastSize = isSwing ? size : Number.NaN;
  }
  // A swing that the start or the end of the voice cuts short counts too.
  const cutShort = (run: number[]) =>
    [run[0], pitches.length - 1 - run[run.length - 1]].filter((frames) => frames <= SWING.maxFrames).length;
  return runs.filter((run) => run.length - 1 + cutShort(run) >= MIN_SWINGS && !isTrill(pitches, run));
}

function isTrill(pitches: readonly number[], turns: readonly number[]): boolean {
  let middleFrames = 0;
  for (let k = 1; k < turns.length; k++) {
    const [from, to] = [pitches[turns[k - 1]], pitches[turns[k]]];
    // The share of each frame's move that lies in the middle half, which a count of frames is too coarse to give.
    const progress = (i: number) => (pitches[i] - from) / (to - from);
    for (let i = turns[k - 1]; i < turns[k]; i++) {
      const [low, high] = [Math.min(progress(i), progress(i + 1)), Math.max(progress(i), progress(i + 1)) + 1e-9];
      middleFrames += Math.max(0, Math.min(high, 0.75) - Math.max(low, 0.25)) / (high - low);
    }
  }
  return middleFrames < MIN_MIDDLE_SHARE * (turns[turns.length - 1] - turns[0]);
}

/** Crests and troughs in turn, ignoring any wobble smaller than a swing. */
function turningPoints(pitches: readonly number[]): number[] {
  const turns: number[] = [];
  let crest = 0;
  let trough = 0;
  let direction = 0;
  pitches.forEach((pitch, i) => {
    if (pitch > pitches[crest]) crest = i;
    if (pitch < pitches[trough]) trough = i;
    if (direction >= 0 && pitch < pitches[crest] - SWING.minSize) {
      if (direction > 0) turns.push(crest);
      direction = -1;
      trough = i;
    } else if (direction <= 0 && pitch > pitches[trough] + SWING.minSize) {
      if (direction < 0) turns.push(trough);
      direction = 1;
      crest = i;
    }
  });
  return turns;
}
