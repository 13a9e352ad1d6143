// Compares an attempt with a model, in any key and at any tempo. docs/singing-methods.md gives the method.
import { bridgeGaps, type Contour, cutIfLong, type Interval, spanLength, spansWhere } from '../../contour/contour.ts';
import { mean, median, quantile, sum } from '../../contour/statistics.ts';
import { removeVibrato } from '../../contour/vibrato.ts';
import { clamp } from '../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { lineOf, lineOfContour, type Melody, type MelodyNote, toFrame } from '../melody.ts';
import { type Alignment, type AlignOptions, align, doubtOf } from './align.ts';
import { type KeyOptions, keyToJudgeIn } from './key.ts';
import { heldPitch, warpedSpans, withNotesInTime } from './note-spans.ts';
import { settleSpans } from './settle-spans.ts';
import { WORST_COST } from './warp.ts';

export interface CompareOptions extends AlignOptions, KeyOptions {
  /** The tuning of the model's MIDI numbers. */
  a4Hz?: number;
}

export interface ComparedNote extends MelodyNote {
  /** When it was sung, on the attempt's clock, and its error in the key that it is judged in. Absent if it was missed. */
  sung?: Interval & { cents: number };
}

export interface Comparison {
  /** 0–1: how surely this is the model's tune, for the part that was attempted. `markOf` says how well it was sung. */
  score: number;
  /** @internal `score` without the errors of a few wrong notes. It tells of the rhythm, and of what lies between notes. */
  delivery: number;
  /** That part's share of the model, 0–1. */
  coverage: number;
  notes: ComparedNote[];
  /** Absent if nothing was sung. */
  match?: {
    /** Semitones from the model up to the key that the attempt is judged in. */
    key: number;
    /** The singer's speed, with the model's as 1. */
    tempo: number;
    /** The part attempted, on the model's clock. */
    part: Interval;
    /** The model's frame for each frame of the attempt; −1 before and after the match. */
    modelFrames: Int32Array;
  };
}

const MIN_VOICED_FRAMES = 10;
const MIN_RUN_FRAMES = 4;
/** A singer holds a note through a written rest this short. */
const LEGATO_SECONDS = 0.3;
/** The misfit, in semitones, that scores a half, and how sharply the score falls there. */
const HALF_SCORE = { misfit: 0.72, steepness: 3.5 };
/** Tempo is measured over this many frames. Each doubling from the usual adds to the misfit, and then multiplies it. */
const RHYTHM = { frames: 48, semitones: 0.15, factor: 0.6 };
/** The key of the moment is the median error within this reach. The distance from the overall key keeps this share. */
const DRIFT = { reachFrames: 100, everyFrames: 10, share: 0.15 };
/** What singing outside the model adds to the misfit, if that is all there is. */
const OUTSIDE_SEMITONES = 0.6;
/** Any note fits some part of a tune. So a part scores in full only if it is this long and this wide, or is all there is. */
const ENOUGH = { frames: 2 * FRAMES_PER_SECOND, semitones: 3 };

/** Where the model's key was asked for, another must fit this many times better to be believed. */
const OTHER_KEY_DOUBT = 1.3;

/** A note that is this far off is another note. */
const WRONG_CENTS = 50;

/** Without blips, and with each vibrato replaced by its centre. */
function steadyLine(line: readonly number[]): number[] {
  const steady = line.map(() => 0);
  for (const span of spansWhere(line.length, (i) => line[i] > 0, 2).flatMap(cutIfLong)) {
    if (spanLength(span) < MIN_RUN_FRAMES) continue;
    const pitches = bridgeGaps(line.slice(span.from, span.to).map((midi) => midi || Number.NaN));
    for (const [i, midi] of removeVibrato(pitches).entries()) steady[span.from + i] = midi;
  }
  return steady;
}

const countVoiced = (line: readonly number[], from = 0, to = line.length) =>
  line.slice(from, to).filter(Boolean).length;

const widthOf = (pitches: readonly number[]) => quantile(pitches, 0.95) - quantile(pitches, 0.05);

/** The mean of |log₂(local tempo / usual tempo)|, over stretches without a long pause. */
function unevenness(matched: readonly number[], modelFrames: Int32Array): number {
  const speeds: number[] = [];
  for (let k = 0; k + RHYTHM.frames < matched.length; k += 4) {
    const [from, to] = [matched[k], matched[k + RHYTHM.frames]];
    if (to - from > 1.5 * RHYTHM.frames) continue;
    speeds.push(Math.log2(Math.max(4, modelFrames[to] - modelFrames[from]) / (to - from)));
  }
  const usual = median(speeds);
  return sum(speeds.map((speed) => Math.min(2, Math.abs(speed - usual)))) / (speeds.length || 1);
}

const meanDistance = (errors: readonly number[]) => mean(errors.map((error) => Math.min(WORST_COST, Math.abs(error))));

/** One misjudged leap is one fault, and not a fault in every note after it. */
function distanceAllowingDrift(errors: readonly number[]): number {
  const { reachFrames, everyFrames, share } = DRIFT;
  const keys = Array.from({ length: Math.ceil(errors.length / everyFrames) }, (_, i) =>
    median(errors.slice(Math.max(0, i * everyFrames - reachFrames), (i + 1) * everyFrames + reachFrames)),
  );
  const local = errors.map((error, i) => error - keys[Math.floor(i / everyFrames)]);
  return share * meanDistance(errors) + (1 - share) * meanDistance(local);
}

/** Each frame's error from the wrong note that it belongs to, as that was sung. Empty unless most notes are right. */
function errorsWithinWrongNotes(sung: readonly number[], notes: readonly ComparedNote[], key: number) {
  const errors = new Map<number, number>();
  const wrong = notes.flatMap(({ midi, sung }) =>
    sung && Math.abs(sung.cents) > WRONG_CENTS ? { ...sung, midi } : [],
  );
  if (2 * wrong.length >= notes.filter(isSung).length) return errors;
  for (const { start, end, midi, cents } of wrong)
    for (let i = toFrame(start); i < toFrame(end); i++) errors.set(i, sung[i] - key - midi - cents / 100);
  return errors;
}

/** Someone who should be in the model's key may not be, and each note must still be set against its own. */
function alignGenerously(sung: readonly number[], model: readonly number[], options: AlignOptions): Alignment {
  const inAnyKey = align(sung, model, { ...options, sameKey: false });
  if (!options.sameKey) return inAnyKey;
  const inKey = align(sung, model, options);
  return OTHER_KEY_DOUBT * inAnyKey.cost < inKey.cost ? inAnyKey : inKey;
}

export function compare(melody: Melody, attempt: Contour, options: CompareOptions = {}): Comparison {
  const sung = steadyLine(lineOfContour(attempt, options.a4Hz));
  const model = melody.line ? steadyLine(melody.line) : lineOf(melody, LEGATO_SECONDS);
  const [sungFrames, modelLength] = [countVoiced(sung), countVoiced(model)];
  if (sungFrames < MIN_VOICED_FRAMES || modelLength === 0)
    return { score: 0, delivery: 0, coverage: 0, notes: [...melody.notes] };

  const alignment = alignGenerously(sung, model, options);
  const { modelFrames } = alignment;
  const warped = warpedSpans(sung, melody.notes, alignment);
  const rough = options.sameTime ? withNotesInTime(sung, melody.notes, warped) : warped;
  const spans = settleSpans(sung, model, melody.notes, rough, alignment.key);
  const offsets = spans.map((span, i) => (span ? heldPitch(sung, span) - melody.notes[i].midi : Number.NaN));
  const key = keyToJudgeIn(offsets.filter(Number.isFinite), alignment.key, options);
  const notes = melody.notes.map((note, i): ComparedNote => {
    const span = spans[i];
    if (!span) return note;
    const [start, end] = [span.from / FRAMES_PER_SECOND, span.to / FRAMES_PER_SECOND];
    return { ...note, sung: { start, end, cents: 100 * (offsets[i] - key) } };
  });

  const matched = [...sung.keys()].filter((i) => sung[i] > 0 && modelFrames[i] >= 0);
  const [first, last] = [matched[0], matched[matched.length - 1]];
  const [from, to] = [modelFrames[first], modelFrames[last] + 1];
  const before = countVoiced(model, 0, from);
  const after = countVoiced(model, to);
  // The warp's first and last steps lie a little inside the model.
  const isEdge = (frames: number) => frames < Math.max(MIN_VOICED_FRAMES, (4 * (to - from)) / (last - first + 1));
  const partLength = modelLength - (isEdge(before) ? 0 : before) - (isEdge(after) ? 0 : after);

  const errors = matched.map((i) => sung[i] - (options.sameKey ? key : alignment.key) - model[modelFrames[i]]);
  const distanceOf = options.sameKey ? meanDistance : distanceAllowingDrift;
  const matchedShare = matched.length / sungFrames;
  const uneven = unevenness(matched, modelFrames);
  const tempo = (to - from) / (last - first + 1);
  const fitOf = (distance: number) => {
    const misfit =
      (distance + RHYTHM.semitones * uneven + OUTSIDE_SEMITONES * (1 - matchedShare)) *
      (1 + RHYTHM.factor * uneven) *
      doubtOf(tempo, !isEdge(before));
    return 1 / (1 + (misfit / HALF_SCORE.misfit) ** HALF_SCORE.steepness);
  };

  const attempted = notes.slice(notes.findIndex(isSung), notes.findLastIndex(isSung) + 1);
  const sungShare = attempted.length > 0 ? secondsOf(attempted.filter(isSung)) / secondsOf(attempted) : 1;
  const modelWidth = widthOf(model.filter(Boolean));
  const width =
    modelWidth < 0.9 ? 1 : widthOf(matched.map((i) => sung[i])) / Math.min(0.8 * modelWidth, ENOUGH.semitones);
  const length = partLength / Math.min(modelLength, ENOUGH.frames);
  const fullness = sungShare * Math.sqrt(matchedShare) * clamp(width, 0, 1) ** 2 * clamp(length, 0, 1);
  const score = fullness * fitOf(distanceOf(errors));
  const excused = errorsWithinWrongNotes(sung, notes, key);
  const remaining = matched.map((frame, k) => excused.get(frame) ?? errors[k]);
  const delivery = excused.size > 0 ? Math.max(score, fullness * fitOf(distanceOf(remaining))) : score;

  const part = { start: from / FRAMES_PER_SECOND, end: to / FRAMES_PER_SECOND };
  return { score, delivery, coverage: partLength / modelLength, notes, match: { key, tempo, part, modelFrames } };
}

const isSung = (note: ComparedNote) => note.sung !== undefined;

const secondsOf = (notes: readonly Interval[]) => sum(notes.map(({ start, end }) => end - start));
