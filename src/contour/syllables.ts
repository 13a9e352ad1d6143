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
  valueAlong,
} from './contour.ts';
import { f0At } from './frame-list.ts';
import { findDips, isOvershadowed, smoothedLevels } from './levels.ts';
import { quantile } from './statistics.ts';
import { cleanPitch } from './syllable-pitch.ts';

/** The voiced part of a syllable, which carries its tone. */
export interface Syllable extends Interval {
  /** The smoothed pitch every 10 ms from `start`, as MIDI numbers, with any creaky gap bridged. */
  pitches: number[];
}

/** Voice further apart than this is never one syllable. */
const MAX_GAP_FRAMES = 60;
const MAX_JOINED_FRAMES = 300;
const MIN_SYLLABLE_FRAMES = 6;
const MIN_RUN_FRAMES = 3;
/** A consonant between two vowels leaves a gap this long, or a dip this deep. */
const CONSONANT = { frames: 5, depthDb: 7, reachFrames: 20 };
/** The end of a syllable this far under its peak is the room's echo. */
const ECHO_DB = 30;
/** A sound this brief, and this far under one within reach, is a breath, a click or the background. */
const FAINT = [
  { db: 8, reachFrames: 10, maxFrames: 10 },
  { db: 18, reachFrames: 60, maxFrames: 25 },
  { db: 32, reachFrames: 300, maxFrames: Number.POSITIVE_INFINITY },
];
/** A break this far under the voice on both sides is silence, not creak. */
const SILENCE = { depthDb: 18, maxFrames: 16 };
/** The two halves of a dipping tone, in semitones. */
const CREAK = { minRise: 1.5, maxFall: 12, maxLeap: 9 };
/** Across silence they must match better: a falling tone and the next syllable look much the same. */
const GLOTTAL_STOP = { maxFall: 7, maxLeap: 4, maxLouderDb: 3 };
/** The second half of a rising tone, after the level has sagged on the way to a final nasal. */
const CODA = { maxDepthDb: 13, maxStep: 1.5 };

/** A stretch of voice between two possible boundaries. */
interface Part extends Span {
  pitches: number[];
  peakDb: number;
}

export function findSyllables({ frames, levelsDb }: Contour): Syllable[] {
  const levels = levelsDb && smoothedLevels(levelsDb, { from: 0, to: frames.length });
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
  for (const part of parts) {
    const last = joined.at(-1);
    if (last && carriesOn(last, part, levels)) joined[joined.length - 1] = toPart({ from: last.from, to: part.to });
    else joined.push(part);
  }
  return joined
    .filter((part) => spanLength(part) >= MIN_SYLLABLE_FRAMES)
    .filter((_, index, all) => !FAINT.some((limit) => isOvershadowed(all, index, limit)))
    .map((part) => ({ ...spanInterval(frames, part), pitches: part.pitches }));
}

const splitAtDips = (span: Span, levels: readonly number[]): Span[] =>
  cutSpan(span, findDips(levels.slice(span.from, span.to), CONSONANT.depthDb, CONSONANT.reachFrames));

/** Whether two parts are one syllable. Without levels, every break is taken to be silent. */
function carriesOn(before: Part, after: Part, levels?: readonly number[]): boolean {
  const gapFrames = after.from - before.to;
  if (gapFrames > MAX_GAP_FRAMES || after.to - before.from > MAX_JOINED_FRAMES) return false;
  const between = levels?.slice(before.to - 1, after.from + 1);
  const quietestDb = between ? quantile(between, 0) : Number.NEGATIVE_INFINITY;
  const depthDb = Math.min(before.peakDb, after.peakDb) - quietestDb;
  if (
    depthDb < CONSONANT.depthDb &&
    gapFrames >= CONSONANT.frames - 1 &&
    after.peakDb > before.peakDb - SILENCE.depthDb
  )
    return true;
  if (depthDb < CODA.maxDepthDb && isOneRise(before, after)) return true;
  const isSilent = depthDb >= SILENCE.depthDb || quietestDb < before.peakDb - ECHO_DB - 5;
  if (!isSilent) return isValley(before, after, CREAK);
  const isNoLouder = after.peakDb <= before.peakDb + GLOTTAL_STOP.maxLouderDb;
  return gapFrames <= SILENCE.maxFrames && isNoLouder && isValley(before, after, GLOTTAL_STOP);
}

const pitchAt = ({ pitches }: Part, share: number): number => valueAlong(pitches, share);

/** A rise that is under way at the break, with no level start of its own after it. */
const isOneRise = (before: Part, after: Part): boolean =>
  after.from - before.to < CONSONANT.frames &&
  Math.abs(pitchAt(after, 0) - pitchAt(before, 1)) <= CODA.maxStep &&
  pitchAt(before, 1) > pitchAt(before, 0.7) &&
  pitchAt(after, 0.5) - pitchAt(after, 0) >= CREAK.minRise;

/** Whether the voice sank into the break and climbs straight out of it, as it does at the bottom of a third tone. */
function isValley(before: Part, after: Part, limits: { maxFall: number; maxLeap: number }): boolean {
  const bottom = quantile(before.pitches, 0);
  const fall = quantile(before.pitches, 1) - bottom;
  const sank =
    pitchAt(before, 1) < pitchAt(before, 0.25) &&
    fall <= limits.maxFall &&
    pitchAt(after, 0) - bottom <= limits.maxLeap;
  const top = quantile(after.pitches, 1);
  const isStub = spanLength(after) < 2 * MIN_SYLLABLE_FRAMES;
  const climbs = top - pitchAt(after, 0) >= CREAK.minRise && pitchAt(after, 0.35) > pitchAt(after, 0);
  return sank && top - bottom >= CREAK.minRise && (climbs || isStub);
}
