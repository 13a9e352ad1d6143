// Cuts a contour where a new sound begins: at silences, at consonants and at fresh strokes.
import { type Contour, cutIfLong, cutSpan, type Span, spanLength, spansWhere } from './contour.ts';
import { type FrameList, f0At } from './frame-list.ts';
import { findDips, findStrikes, isOvershadowed, SILENCE_DB, smoothedLevels } from './levels.ts';
import { pitchesIn } from './pitches.ts';
import { quantile } from './statistics.ts';
import { vibratoSpans } from './vibrato.ts';

const MIN_NOTE_FRAMES = 7;
/** A tracker drops this many frames of a held note now and then. */
const MAX_DROPOUT_FRAMES = 3;
/** A consonant, or a fresh attack on the same pitch. */
const DIP = { depthDb: 8, reachFrames: 12 };
const SLOWEST_CYCLE_FRAMES = 28;
/** Voice this far under the vowel that follows is still the consonant. */
const ATTACK_DB = 15;
/** A brief sound far under a note nearby is a consonant, a breath or an echo. */
const FAINT = { maxFrames: 30, db: 16, reachFrames: 30 };
/** The strings of one key beat: the sound sinks, and comes back at the very same pitch but well under its peak. */
const BEAT = { maxGapFrames: 25, semitones: 0.2, underPeakDb: 6, frames: 8 };
/** Three strings can come back as suddenly as a stroke, and less steadily, but nobody repeats a note this much softer. */
const LATE_BEAT = { underPeakDb: 24, semitones: 0.6 };

/** Unbroken voice, from one attack to the next. */
export function sungSpans({ frames, levelsDb }: Contour): Span[] {
  const voiced = spansWhere(frames.length, (i) => f0At(frames, i) > 0, MAX_DROPOUT_FRAMES).flatMap(cutIfLong);
  const audible = levelsDb
    ? joinBeats(
        voiced.flatMap((span) => splitAtAttacks(span, smoothedLevels(levelsDb, span), frames)),
        frames,
        levelsDb,
      )
    : voiced;
  const isSteadyVoice = (i: number, step: number) => f0At(frames, i) > 0 && f0At(frames, i + step) > 0;
  const spans = audible
    .map(({ from, to }) => {
      while (from < to && !isSteadyVoice(from, 1)) from++;
      while (to > from && !isSteadyVoice(to - 1, -1)) to--;
      return { from, to };
    })
    .filter((span) => spanLength(span) >= MIN_NOTE_FRAMES);
  if (!levelsDb) return spans;
  const measured = spans.map((span) => ({ ...span, peakDb: quantile(smoothedLevels(levelsDb, span), 1) }));
  return measured.filter((_, i) => !isOvershadowed(measured, i, FAINT));
}

/** A note is heard to begin with its vowel, so each begins where the level has climbed most of the way. */
function splitAtAttacks(voiced: Span, levels: readonly number[], frames: FrameList): Span[] {
  const attackAfter = (quiet: number) => {
    const loudDb = quantile(levels.slice(quiet, quiet + DIP.reachFrames + 1), 1);
    const attackDb = Math.max(loudDb - ATTACK_DB, quiet > 0 ? levels[quiet] + DIP.depthDb / 2 : SILENCE_DB);
    let attack = quiet;
    while (levels[attack + 1] < attackDb) attack++;
    return attack;
  };
  const attacks = [0, ...breaksIn(levels, pitchesIn(frames, voiced))].map(attackAfter);
  return cutSpan(
    voiced,
    attacks.sort((a, b) => a - b),
  ).slice(1);
}

/** Joins each span that is only the note before it, ringing on. */
function joinBeats(spans: readonly Span[], frames: FrameList, levelsDb: ArrayLike<number>): Span[] {
  const joined: (Span & { peakDb: number })[] = [];
  for (const span of spans.filter((span) => spanLength(span) > 0)) {
    const last = joined.at(-1);
    const peakDb = quantile(smoothedLevels(levelsDb, span), 1);
    const mayBeat = last && span.from - last.to <= BEAT.maxGapFrames && last.peakDb - peakDb >= BEAT.underPeakDb;
    if (mayBeat && cutIfLong({ from: last.from, to: span.to }).length === 1) {
      const seam = { from: Math.max(last.from, last.to - BEAT.frames), to: Math.min(span.to, span.from + BEAT.frames) };
      const pitches = pitchesIn(frames, seam);
      const isStruck = findStrikes(smoothedLevels(levelsDb, { from: last.from, to: seam.to })).some(
        (strike) => last.from + strike >= seam.from,
      );
      const spread = quantile(pitches, 0.9) - quantile(pitches, 0.1);
      const isLate = last.peakDb - peakDb >= LATE_BEAT.underPeakDb;
      if (isLate ? spread <= LATE_BEAT.semitones : spread <= BEAT.semitones && !isStruck) {
        last.to = span.to;
        continue;
      }
    }
    joined.push({ ...span, peakDb });
  }
  return joined;
}

/** Dips and strokes, but for those of a vibrato that carries a harmonic across a formant on every cycle. */
function breaksIn(levels: readonly number[], pitches: readonly number[]): number[] {
  const ripples = findDips(levels, DIP.depthDb / 2, DIP.reachFrames);
  const vibratos = vibratoSpans(pitches);
  const isTremolo = (dip: number) =>
    vibratos.some(({ from, to }) => dip >= from && dip < to) &&
    ripples.some((other) => other !== dip && Math.abs(other - dip) <= SLOWEST_CYCLE_FRAMES);
  return [...findDips(levels, DIP.depthDb, DIP.reachFrames), ...findStrikes(levels)].filter((dip) => !isTremolo(dip));
}
