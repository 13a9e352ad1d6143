// Finds the key, the tempo and the place at which a sung line best fits a model, and then follows it to its end.
// The opening is tried against the whole model; the rest only within a band. So the work grows with the sum of the two
// lengths, and not with their product.
import { median, quantile } from '../../contour/statistics.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { warp } from './warp.ts';

export interface AlignOptions {
  /** The attempt must be in the model's key, though in any octave. */
  sameKey?: boolean;
  /** The attempt is on the model's clock, as when singing along. */
  sameTime?: boolean;
}

export interface Alignment {
  /** Semitones from the model up to the singer, over the whole attempt. */
  key: number;
  /** The model's frame for each frame of the attempt; −1 before and after the match. */
  modelFrames: Int32Array;
  /** How badly the two fit, to choose between alignments of one attempt. */
  cost: number;
}

const COARSE_FRAMES = 10;
const FINE_FRAMES = 4;
const OPENING_FRAMES = 10 * FRAMES_PER_SECOND;
const BAND_SECONDS = 10;
/** How early or late someone who sings along may be. */
const SLACK_FRAMES = 35;
const TEMPOS = [0.35, 0.5, 0.71, 1, 1.41, 2, 2.83];
const KEY_SPACING = 1.5;
/** A singer who misjudges a leap carries on in the new key. This is how long the search takes to follow. */
const KEY_SECONDS = 1.5;
const FIRST_KEY_STEPS = 50;
const GUESSES_KEPT = 3;
const REFINEMENTS = 2;
/** What singing only a part costs, in semitone-seconds: enough to prefer the first of two like verses. */
const PART_COST = { most: 1, perSecond: 0.15 };

/**
 * A wrong tune fits by chance somewhere, at some tempo. So a misfit counts for more at a tempo far from the model's, or
 * after the model's start. It is a factor, so that a true fit loses nothing.
 */
export const doubtOf = (tempo: number, startsLate: boolean): number =>
  (1 + 0.15 * Math.abs(Math.log2(tempo))) * (startsLate ? 1.35 : 1);

interface Guess {
  /** At the start. */
  key: number;
  /** Frames of the model for each frame of the attempt. */
  tempo: number;
  /** The model's frame at which to begin looking. Without it, everywhere. */
  from?: number;
}

interface Trial extends Guess {
  cost: number;
  /** The frames of the attempt and of the model at each matched step. */
  pairs(): [sung: number, model: number][];
}

const voicedFrames = (line: readonly number[]): number[] => [...line.keys()].filter((i) => line[i] > 0);

/** The index of the first value that is at least `value`, in an ascending list. */
function firstAtLeast(values: readonly number[], value: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Returns the function that tries a guess on the attempt's frames from `first` to `last`. */
function trier(
  sung: readonly number[],
  model: readonly number[],
  stepFrames: number,
  [first, last]: number[],
  { sameKey, sameTime }: AlignOptions,
) {
  const stepSeconds = stepFrames / FRAMES_PER_SECOND;
  const steps = Float64Array.from({ length: Math.floor((last - first) / stepFrames) + 1 }, (_, step) => {
    const pitches = sung.slice(first + step * stepFrames, first + (step + 1) * stepFrames).filter(Boolean);
    return pitches.length > 0 ? pitches.sort((a, b) => a - b)[pitches.length >> 1] : 0;
  });
  const sungSeconds = stepSeconds * steps.filter(Boolean).length;
  const partCost = Math.min(PART_COST.most, PART_COST.perSecond * sungSeconds) / stepSeconds;
  const voiced = voicedFrames(model);
  const keyFollows = sameKey ? 0 : stepSeconds / KEY_SECONDS;

  return (guess: Guess): Trial => {
    const stride = stepFrames * guess.tempo;
    const frames: number[] = [];
    for (let at = Math.min(stride, voiced.length) / 2; at < voiced.length; at += stride)
      frames.push(voiced[Math.floor(at)]);
    const reach = Math.round(BAND_SECONDS / stepSeconds);
    let ahead = reach;
    const band = (step: number, best: number): [number, number] => {
      if (sameTime) {
        const frame = first + step * stepFrames;
        return [firstAtLeast(frames, frame - SLACK_FRAMES) - 1, firstAtLeast(frames, frame + SLACK_FRAMES)];
      }
      if (guess.from === undefined) return [0, frames.length];
      // The model may have gone on while the singer was silent.
      ahead = steps[step] === 0 ? Math.min(6 * reach, ahead + 1) : Math.max(reach, ahead - 0.5);
      const centre = best < 0 ? firstAtLeast(frames, guess.from) : best;
      return [centre - reach, centre + Math.floor(ahead)];
    };
    const pitches = Float64Array.from(frames, (frame) => model[frame]);
    const { places, cost } = warp({
      sung: steps,
      model: pitches,
      key: guess.key,
      keyFollows,
      stepSeconds,
      partCost,
      band,
    });
    const pairs = () =>
      [...places.keys()]
        .filter((step) => places[step] >= 0)
        .map((step): [number, number] => [first + step * stepFrames, frames[places[step]]]);
    const startsLate = !sameTime && (places.find((place) => place >= 0) ?? 0) * stepSeconds > 0.5;
    return { ...guess, cost: cost * doubtOf(guess.tempo, startsLate), pairs };
  };
}

function keysToTry(sung: readonly number[], model: readonly number[], sameKey?: boolean): number[] {
  const middle = median(sung.filter(Boolean));
  const pitches = model.filter(Boolean);
  const [lowest, highest] = [middle - quantile(pitches, 0.98) - 1, middle - quantile(pitches, 0.02) + 1];
  const [spacing, start] = sameKey ? [12, 12 * Math.floor(lowest / 12)] : [KEY_SPACING, lowest];
  return Array.from({ length: Math.ceil((highest - start) / spacing) + 1 }, (_, i) => start + i * spacing);
}

const byCost = (a: Trial, b: Trial) => a.cost - b.cost;

/** Both lines are a MIDI number for every 10 ms, with 0 in silence, and neither may be all silence. */
export function align(sung: readonly number[], model: readonly number[], options: AlignOptions = {}): Alignment {
  const voiced = voicedFrames(sung);
  const whole = [voiced[0], voiced[voiced.length - 1]];
  const opening = [voiced[0], voiced[Math.min(OPENING_FRAMES, voiced.length - 1)]];
  const tryWhole = trier(sung, model, FINE_FRAMES, whole, options);
  const keys = keysToTry(sung.slice(0, opening[1] + 1), model, options.sameKey);

  const refine = (start: Trial, tryAgain: (guess: Guess) => Trial): Trial => {
    let trial = start;
    for (let round = 0; round < REFINEMENTS; round++) {
      const pairs = trial.pairs();
      const errors = pairs
        .filter(([i]) => sung[i] > 0)
        .slice(0, FIRST_KEY_STEPS)
        .map(([i, j]) => sung[i] - model[j]);
      const key = options.sameKey || errors.length === 0 ? trial.key : median(errors);
      const factor = 2 ** (0.2 / (round + 1));
      const tempos = options.sameTime ? [1] : [trial.tempo, trial.tempo * factor, trial.tempo / factor];
      trial = [trial, ...tempos.map((tempo) => tryAgain({ key, tempo, from: trial.from }))].sort(byCost)[0];
    }
    return trial;
  };

  let best: Trial;
  if (options.sameTime) {
    best = refine(keys.map((key) => tryWhole({ key, tempo: 1 })).sort(byCost)[0], tryWhole);
  } else {
    const tryCoarse = trier(sung, model, COARSE_FRAMES, opening, options);
    const tryOpening = trier(sung, model, FINE_FRAMES, opening, options);
    // The guess that it is all there. It holds even if the opening is a false start.
    const all = {
      key: median(sung.filter(Boolean)) - median(model.filter(Boolean)),
      tempo: model.filter(Boolean).length / voiced.length,
      from: 0,
    };
    if (options.sameKey) all.key = 12 * Math.round(all.key / 12);
    const guesses = keys
      .map((key) => TEMPOS.map((tempo) => tryCoarse({ key, tempo })).sort(byCost)[0])
      .sort(byCost)
      .slice(0, GUESSES_KEPT)
      .map((trial) => refine(tryOpening({ ...trial, from: trial.pairs()[0][1] }), tryOpening));
    const fromStart = { ...guesses.toSorted(byCost)[0], from: 0 };
    const isAllOpening = opening[1] === whole[1];
    const followed = isAllOpening ? guesses : [...guesses, fromStart].map((guess) => tryWhole(guess));
    best = refine([...followed, tryWhole(all)].sort(byCost)[0], tryWhole);
  }

  const modelFrames = new Int32Array(sung.length).fill(-1);
  for (const [i, j] of best.pairs()) modelFrames.fill(j, i, i + FINE_FRAMES);
  const key = median(voiced.filter((i) => modelFrames[i] >= 0).map((i) => sung[i] - model[modelFrames[i]]));
  return { key: options.sameKey ? 12 * Math.round(key / 12) : key, modelFrames, cost: best.cost };
}
