// Whether a break in the voice is a boundary between syllables, or only creak, a glottal stop or a dropout within one.
import { type Span, spanLength, spansWhere, valueAlong } from './contour.ts';
import { findDips } from './levels.ts';
import { median, quantile } from './statistics.ts';

/** A stretch of voice between two possible boundaries. */
export interface Part extends Span {
  pitches: number[];
  peakDb: number;
}

/** In dB for each frame: as measured, which shows single pulses, and averaged over 30 ms. */
interface Loudness {
  raw: ArrayLike<number>;
  smooth: readonly number[];
}

/** A consonant between two vowels leaves a gap this long, or a dip this deep. */
export const CONSONANT = { frames: 5, depthDb: 7, reachFrames: 20 };
/** Voice further apart than this is never one syllable. */
const MAX_GAP_FRAMES = 60;
const MAX_JOINED_FRAMES = 300;
/** Creak is slow pulses: peaks this high in the level, at most this far apart. */
const PULSES = { db: 8, frames: 6 };
/** A break without them is silence if it stays this far under the voice for this long. */
const SILENCE = { depthDb: 18, underPeakDb: 38, minFrames: 4, maxFrames: 16 };
/** A break too brief for a consonant, across which the pitch carries on. */
const DROPOUT = { maxFrames: 7, minDepthDb: 14, semitones: 1, semitonesPerFrame: 0.2 };
/** What the tracker makes of creak: scraps, or a pitch this far under the voice on both sides. */
const SCRAP = { maxFrames: 8, semitones: 3 };
/** The two halves of a dipping tone, in semitones. */
const CREAK = { minRise: 1.5, maxFall: 12, maxLeap: 9 };
/** Across silence they must match better: a falling tone and the next syllable look much the same. */
const GLOTTAL_STOP = { maxFall: 7, maxLeap: 4, maxLouderDb: 3 };
/** A rising tone starts well above the bottom of the voice. A rise that resumes from down there may match less well. */
const RESUMES = { maxStep: 1.5, maxFall: 10, maxLouderDb: 6 };
/** A second half this brief need not be seen to climb. */
const STUB_FRAMES = 12;
/** The second half of a rising tone, after the level has sagged on the way to a final nasal. */
const CODA = { maxDepthDb: 13, maxStep: 1.5 };

/** How many of the following parts are scraps of creak before the rest of the syllable; −1 if it has ended. */
export function scrapsBeforeRest(before: Part, following: readonly Part[], loudness?: Loudness): number {
  return following.findLastIndex((after, count) => {
    const floor = Math.min(pitchAt(before, 1), pitchAt(after, 0)) - SCRAP.semitones;
    const isScrap = (part: Part) =>
      median(part.pitches) < floor || (spanLength(part) <= SCRAP.maxFrames && part.peakDb < before.peakDb - 6);
    if (count > 0 && (isScrap(after) || !following.slice(0, count).every(isScrap))) return false;
    return carriesOn(before, after, loudness);
  });
}

/** Whether two parts are one syllable. Without levels, every break is taken to be silent. */
function carriesOn(before: Part, after: Part, loudness?: Loudness): boolean {
  const gapFrames = after.from - before.to;
  if (gapFrames > MAX_GAP_FRAMES || after.to - before.from > MAX_JOINED_FRAMES) return false;
  const between = loudness?.smooth.slice(before.to - 1, after.from + 1);
  const quietestDb = between ? quantile(between, 0) : Number.NEGATIVE_INFINITY;
  const depthDb = Math.min(before.peakDb, after.peakDb) - quietestDb;
  if (
    depthDb < CONSONANT.depthDb &&
    gapFrames >= CONSONANT.frames - 1 &&
    after.peakDb > before.peakDb - SILENCE.depthDb
  )
    return true;
  if (depthDb < CODA.maxDepthDb && isOneRise(before, after)) return true;
  if (loudness && isDropout(before, after, loudness.raw)) return true;
  const silenceDb = Math.max(
    Math.min(before.peakDb, after.peakDb) - SILENCE.depthDb,
    before.peakDb - SILENCE.underPeakDb,
  );
  const silences = between ? spansWhere(between.length, (i) => between[i] < silenceDb) : [{ from: 0, to: gapFrames }];
  const silentFrames = Math.max(0, ...silences.map(spanLength));
  const isCreak = loudness && (silentFrames < SILENCE.minFrames || hasPulses(before, after, loudness.raw));
  if (isCreak) return isValley(before, after, CREAK);
  const limits = resumes(before, after) ? { ...GLOTTAL_STOP, ...RESUMES } : GLOTTAL_STOP;
  const isNoLouder = after.peakDb <= before.peakDb + limits.maxLouderDb;
  return silentFrames <= SILENCE.maxFrames && isNoLouder && isValley(before, after, limits);
}

const levelsIn = (levels: ArrayLike<number>, from: number, to: number): number[] =>
  Array.from({ length: to - from }, (_, i) => levels[from + i]).filter((db) => db !== undefined);

function hasPulses(before: Part, after: Part, levels: ArrayLike<number>): boolean {
  const inverted = levelsIn(levels, before.to, after.from).map((db) => -db);
  const pulses = findDips(inverted, PULSES.db, 2).length;
  return pulses >= 2 && (pulses + 1) * PULSES.frames >= inverted.length;
}

function isDropout(before: Part, after: Part, levels: ArrayLike<number>): boolean {
  const reach = DROPOUT.maxFrames;
  const [left, right] = [
    levelsIn(levels, before.to - reach, before.to),
    levelsIn(levels, after.from, after.from + reach),
  ];
  const voiceDb = Math.min(Math.max(...left), Math.max(...right));
  const lost = levelsIn(levels, before.to - 3, after.from + 3).filter((db) => db < voiceDb - CONSONANT.depthDb);
  const isDeep = Math.min(...lost) < voiceDb - DROPOUT.minDepthDb;
  const isAbrupt = isDeep && voiceDb > Math.min(before.peakDb, after.peakDb) - CONSONANT.depthDb;
  const slope = (pitchAt(before, 1) - (before.pitches.at(-6) ?? before.pitches[0])) / 5;
  const gapFrames = after.from - before.to + 1;
  const step = pitchAt(after, 0) - pitchAt(before, 1);
  const slopeAfter = ((after.pitches[5] ?? pitchAt(after, 1)) - pitchAt(after, 0)) / 5;
  const strayed = Math.min(...[0, slope, slopeAfter].map((perFrame) => Math.abs(step - perFrame * gapFrames)));
  return isAbrupt && lost.length <= reach && strayed <= DROPOUT.semitones + DROPOUT.semitonesPerFrame * gapFrames;
}

const pitchAt = ({ pitches }: Part, share: number): number => valueAlong(pitches, share);

const resumes = (before: Part, after: Part): boolean => pitchAt(after, 0) - pitchAt(before, 1) <= RESUMES.maxStep;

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
  const isStub = spanLength(after) < STUB_FRAMES;
  const start = quantile(after.pitches.slice(0, Math.ceil(after.pitches.length / 3)), 0);
  // A rising tone of its own would first sink, and be as loud as the syllable before.
  const isWeaker = after.peakDb < before.peakDb - GLOTTAL_STOP.maxLouderDb;
  const isStraight = pitchAt(after, 0.35) > pitchAt(after, 0) && top - pitchAt(after, 0) >= CREAK.minRise;
  const climbs = isStraight || (isWeaker && top - start >= CREAK.minRise / 2 && pitchAt(after, 0.9) > start);
  return sank && (climbs || (isStub && top - bottom >= CREAK.minRise));
}
