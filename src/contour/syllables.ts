// Cuts speech into syllables at pauses and at dips in loudness, but not at the creak of a low tone.
import { hzToMidi } from '../dsp/units.ts';
import { type Contour, cutSpan, type Interval, type Span, spanInterval, spanLength, spansWhere } from './contour.ts';
import { findDips, smoothedLevels } from './levels.ts';
import { quantile } from './statistics.ts';
import { cleanPitch } from './syllable-pitch.ts';

/** The voiced part of a syllable, which carries its tone. */
export interface Syllable extends Interval {
  /** The smoothed pitch every 10 ms from `start`, as MIDI numbers, with any creaky gap bridged. */
  pitches: number[];
}

const MIN_SYLLABLE_FRAMES = 6;
const MIN_RUN_FRAMES = 3;
/** Voice further apart than this is never one syllable. */
export const MAX_GAP_FRAMES = 30;
/** A consonant between two vowels. */
const DIP = { depthDb: 7, reachFrames: 20 };
/** Without levels, this long a gap stands for one. */
const CONSONANT_FRAMES = 5;
/** The end of a syllable this far under its peak is the room's echo. */
const ECHO_DB = 30;
/** A sound this far under one nearby is a breath, a click or the background. */
const FAINT = { db: 18, reachFrames: 60, distantDb: 32, distantReachFrames: 300 };
/** The two halves of a dipping tone, in semitones and frames. */
const CREAK = { minRise: 1.5, maxFall: 7.5, maxHalfFrames: 45, maxSilentFrames: 16, silenceDb: 25 };

/** A stretch of voice between two possible boundaries. */
interface Part extends Span {
  pitches: number[];
  peakDb: number;
}

export function findSyllables({ frames, levelsDb }: Contour): Syllable[] {
  const levels = levelsDb && smoothedLevels(levelsDb, { from: 0, to: frames.length });
  const heard = new Array<number>(frames.length).fill(Number.NaN);
  for (const run of spansWhere(frames.length, (i) => frames[i].f0 > 0)) {
    if (spanLength(run) < MIN_RUN_FRAMES) continue;
    for (let i = run.from; i < run.to; i++) heard[i] = hzToMidi(frames[i].f0);
  }
  const toPart = ({ from, to }: Span): Part => {
    const peakDb = levels ? quantile(levels.slice(from, to), 1) : 0;
    const isEcho = (i: number) => levels !== undefined && levels[from + i] < peakDb - ECHO_DB;
    const clean = cleanPitch(heard.slice(from, to).map((pitch, i) => (isEcho(i) ? Number.NaN : pitch)));
    return { from: from + clean.from, to: from + clean.to, pitches: clean.pitches, peakDb };
  };

  const parts = spansWhere(
    frames.length,
    (i) => !Number.isNaN(heard[i]),
    levels ? MAX_GAP_FRAMES : CONSONANT_FRAMES - 1,
  )
    .flatMap((span) => (levels ? splitAtDips(span, levels) : [span]))
    .map(toPart)
    .filter((part) => spanLength(part) >= MIN_RUN_FRAMES);
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last && isCreak(last, part, levels)) joined[joined.length - 1] = toPart({ from: last.from, to: part.to });
    else joined.push(part);
  }
  return joined
    .filter((part) => spanLength(part) >= MIN_SYLLABLE_FRAMES)
    .filter((_, index, all) => !isFaint(all, index))
    .map((part) => ({ ...spanInterval(frames, part), pitches: part.pitches }));
}

const splitAtDips = (span: Span, levels: readonly number[]): Span[] =>
  cutSpan(span, findDips(levels.slice(span.from, span.to), DIP.depthDb, DIP.reachFrames));

/** Whether the voice sank into the break and climbs straight out of it, as it does at the bottom of a third tone. */
function isCreak(before: Part, after: Part, levels?: readonly number[]): boolean {
  const gapFrames = after.from - before.to;
  const quietestDb = levels ? quantile(levels.slice(before.to - 1, after.from + 1), 0) : 0;
  const silent = quietestDb < before.peakDb - CREAK.silenceDb;
  if (gapFrames > (silent ? CREAK.maxSilentFrames : MAX_GAP_FRAMES)) return false;
  if (spanLength(after) > CREAK.maxHalfFrames) return false;
  const at = ({ pitches }: Part, share: number) => pitches[Math.round(share * (pitches.length - 1))];
  const fall = quantile(before.pitches, 1) - at(before, 1);
  const sank = at(before, 1) < at(before, 0.25) && fall <= CREAK.maxFall;
  const climbs = at(after, 0.5) > at(after, 0) && quantile(after.pitches, 1) - at(before, 1) >= CREAK.minRise;
  const rise = quantile(after.pitches, 1) - at(after, 0);
  return sank && climbs && (rise >= CREAK.minRise || spanLength(after) < 2 * MIN_SYLLABLE_FRAMES);
}

function isFaint(parts: readonly Part[], index: number): boolean {
  const part = parts[index];
  for (const step of [-1, 1]) {
    for (let k = index + step; k >= 0 && k < parts.length; k += step) {
      const apart = Math.max(parts[k].from - part.to, part.from - parts[k].to);
      if (apart > FAINT.distantReachFrames) break;
      if (parts[k].peakDb - part.peakDb > (apart <= FAINT.reachFrames ? FAINT.db : FAINT.distantDb)) return true;
    }
  }
  return false;
}
