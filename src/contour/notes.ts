// Cuts a sung contour into notes: at silences, at dips in loudness, and where the pitch moves to a new level.
import { A4_HZ, hzToMidi, midiToHz } from '../dsp/units.ts';
import {
  bridgeGaps,
  type Contour,
  cutIfLong,
  cutSpan,
  type Interval,
  type Span,
  spanInterval,
  spanLength,
  spansWhere,
} from './contour.ts';
import { type FrameList, f0At } from './frame-list.ts';
import { findDips, isOvershadowed, SILENCE_DB, smoothedLevels } from './levels.ts';
import { centsFromNearestNote } from './note-names.ts';
import { findPlateaus } from './plateaus.ts';
import { median, quantile } from './statistics.ts';
import { measureVibrato, removeVibrato, type Vibrato, vibratoSpans } from './vibrato.ts';

export interface Note extends Interval {
  /** The pitch at the centre of any vibrato. */
  hz: number;
  /** The same pitch as a MIDI number, with its fraction. */
  midi: number;
  /** The error from the nearest equal-tempered note; positive is sharp. */
  cents: number;
  vibrato?: Vibrato;
}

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
/** A frame this far from the median of its neighbours is the tracker's mistake. */
const OUTLIER = { semitones: 3, reachFrames: 4 };

export function findNotes(contour: Contour, a4Hz = A4_HZ.standard): Note[] {
  const { frames } = contour;
  return sungSpans(contour).flatMap((sung) => {
    const pitches = pitchesIn(frames, sung, a4Hz);
    const centred = removeVibrato(pitches);
    return findPlateaus(centred).map(({ from, to, steady }) => {
      const midi = median(centred.slice(steady.from, steady.to));
      const vibrato = measureVibrato(pitches.slice(steady.from, steady.to));
      return {
        ...spanInterval(frames, { from: sung.from + from, to: sung.from + to }),
        hz: midiToHz(midi, a4Hz),
        midi,
        cents: centsFromNearestNote(midi),
        ...(vibrato && { vibrato }),
      };
    });
  });
}

/** Unbroken voice, from one attack to the next. */
function sungSpans({ frames, levelsDb }: Contour): Span[] {
  const voiced = spansWhere(frames.length, (i) => f0At(frames, i) > 0, MAX_DROPOUT_FRAMES).flatMap(cutIfLong);
  const audible = levelsDb
    ? voiced.flatMap((span) => splitAtAttacks(span, smoothedLevels(levelsDb, span), frames))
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
  const attacks = [0, ...consonantDips(levels, pitchesIn(frames, voiced))].map(attackAfter);
  return cutSpan(
    voiced,
    attacks.sort((a, b) => a - b),
  ).slice(1);
}

/** A vibrato that carries a harmonic across a formant makes the level dip on every cycle. Those dips are left out. */
function consonantDips(levels: readonly number[], pitches: readonly number[]): number[] {
  const ripples = findDips(levels, DIP.depthDb / 2, DIP.reachFrames);
  const vibratos = vibratoSpans(pitches);
  const isTremolo = (dip: number) =>
    vibratos.some(({ from, to }) => dip >= from && dip < to) &&
    ripples.some((other) => other !== dip && Math.abs(other - dip) <= SLOWEST_CYCLE_FRAMES);
  return findDips(levels, DIP.depthDb, DIP.reachFrames).filter((dip) => !isTremolo(dip));
}

/** As MIDI numbers, with gaps bridged. */
function pitchesIn(frames: FrameList, { from, to }: Span, a4Hz?: number): number[] {
  const f0 = Array.from({ length: to - from }, (_, i) => f0At(frames, from + i));
  return withoutOutliers(bridgeGaps(f0.map((hz) => (hz > 0 ? hzToMidi(hz, a4Hz) : Number.NaN))));
}

/** A median filter on every frame would flatten the crests of a vibrato. */
function withoutOutliers(pitches: readonly number[]): number[] {
  return pitches.map((pitch, i) => {
    const isFar = (other: number) => Math.abs(pitch - other) > OUTLIER.semitones;
    const near = pitches.slice(Math.max(0, i - OUTLIER.reachFrames), i + OUTLIER.reachFrames + 1);
    // A median allocates, and it cannot be far unless some neighbour is.
    const usual = near.some(isFar) ? median(near) : pitch;
    return isFar(usual) ? usual : pitch;
  });
}
