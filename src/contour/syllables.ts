// Cuts speech into syllables at pauses and at dips in loudness, but not at the creak of a low tone.
import { hzToMidi } from '../dsp/units.ts';
import {
  type Contour,
  cutIfLong,
  cutSpan,
  type Interval,
  type Span,
  spanInterval,
  spanLength,
  spansWhere,
} from './contour.ts';
import { f0At } from './frame-list.ts';
import { findDips, isOvershadowed, smoothedLevels } from './levels.ts';
import { quantile } from './statistics.ts';
import { CONSONANT, type Part, scrapsBeforeRest } from './syllable-joins.ts';
import { cleanPitch } from './syllable-pitch.ts';

/** The voiced part of a syllable, which carries its tone. */
export interface Syllable extends Interval {
  /** The smoothed pitch every 10 ms from `start`, as MIDI numbers, with any creaky gap bridged. */
  pitches: number[];
}

const MIN_SYLLABLE_FRAMES = 6;
const MIN_RUN_FRAMES = 3;
const MAX_SCRAPS = 6;
/** The end of a syllable this far under its peak is the room's echo. */
const ECHO_DB = 30;
/** A sound this brief, and this far under one within reach, is a breath, a click or the background. */
const FAINT = [
  { db: 8, reachFrames: 10, maxFrames: 10 },
  { db: 18, reachFrames: 60, maxFrames: 25 },
  { db: 32, reachFrames: 300, maxFrames: Number.POSITIVE_INFINITY },
];
export function findSyllables({ frames, levelsDb }: Contour): Syllable[] {
  const levels = levelsDb && smoothedLevels(levelsDb, { from: 0, to: frames.length });
  const loudness = levels && { smooth: levels, raw: levelsDb };
  const heard = new Array<number>(frames.length).fill(Number.NaN);
  for (const run of spansWhere(frames.length, (i) => f0At(frames, i) > 0)) {
    if (spanLength(run) < MIN_RUN_FRAMES) continue;
    for (let i = run.from; i < run.to; i++) heard[i] = hzToMidi(f0At(frames, i));
  }
  const toPart = ({ from, to }: Span): Part => {
    const peakDb = levels ? quantile(levels.slice(from, to), 1) : 0;
    const isEcho = (i: number) => levels !== undefined && levels[from + i] < peakDb - ECHO_DB;
    const clean = cleanPitch(heard.slice(from, to).map((pitch, i) => (isEcho(i) ? Number.NaN : pitch)));
    return { from: from + clean.from, to: from + clean.to, pitches: clean.pitches, peakDb };
  };

  const parts = spansWhere(frames.length, (i) => !Number.isNaN(heard[i]), CONSONANT.frames - 1)
    .flatMap(cutIfLong)
    .flatMap((span) => (levels ? splitAtDips(span, levels) : [span]))
    .map(toPart)
    .filter((part) => spanLength(part) >= MIN_RUN_FRAMES);
  const joined: Part[] = [];
  for (let i = 0; i < parts.length; i++) {
    const last = joined.at(-1);
    const skipped = last ? scrapsBeforeRest(last, parts.slice(i, i + MAX_SCRAPS + 1), loudness) : -1;
    if (last && skipped >= 0) {
      if (skipped > 0) heard.fill(Number.NaN, last.to, parts[i + skipped].from);
      i += skipped;
      joined[joined.length - 1] = toPart({ from: last.from, to: parts[i].to });
    } else joined.push(parts[i]);
  }
  return joined
    .filter((part) => spanLength(part) >= MIN_SYLLABLE_FRAMES)
    .filter((_, index, all) => !FAINT.some((limit) => isOvershadowed(all, index, limit)))
    .map((part) => ({ ...spanInterval(frames, part), pitches: part.pitches }));
}

const splitAtDips = (span: Span, levels: readonly number[]): Span[] =>
  cutSpan(span, findDips(levels.slice(span.from, span.to), CONSONANT.depthDb, CONSONANT.reachFrames));
