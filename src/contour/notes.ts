// Cuts a sung contour into notes: at silences, at dips in loudness, and where the pitch moves to a new level.
import { hzToMidi, midiToHz } from '../dsp/units.ts';
import {
  bridgeGaps,
  type Contour,
  cutSpan,
  type Interval,
  type Span,
  spanInterval,
  spanLength,
  spansWhere,
} from './contour.ts';
import { findDips, smoothedLevels } from './levels.ts';
import { centsFromNearestNote } from './note-names.ts';
import { findPlateaus } from './plateaus.ts';
import { median } from './statistics.ts';
import { measureVibrato, removeVibrato, type Vibrato } from './vibrato.ts';

export interface Note extends Interval {
  /** The pitch at the centre of any vibrato. */
  hz: number;
  /** The same pitch as a MIDI number, with its fraction. */
  midi: number;
  /** The error from the nearest equal-tempered note; positive is sharp. */
  cents: number;
  vibrato?: Vibrato;
}

export const A4_HZ = { standard: 440, min: 380, max: 480 };

const MIN_NOTE_FRAMES = 7;
/** A tracker drops this many frames of a held note now and then. */
const MAX_DROPOUT_FRAMES = 3;
/** A consonant, or a fresh attack on the same pitch. */
const DIP = { depthDb: 8, reachFrames: 12 };
/** A frame this far from the median of its neighbours is the tracker's mistake. */
const OUTLIER = { semitones: 3, reachFrames: 4 };

export function findNotes(contour: Contour, a4Hz = A4_HZ.standard): Note[] {
  const { frames } = contour;
  return sungSpans(contour).flatMap((sung) => {
    const heard = frames.slice(sung.from, sung.to).map(({ f0 }) => (f0 > 0 ? hzToMidi(f0, a4Hz) : Number.NaN));
    const pitches = withoutOutliers(bridgeGaps(heard));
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
  return spansWhere(frames.length, (i) => frames[i].f0 > 0, MAX_DROPOUT_FRAMES)
    .flatMap((voiced) => {
      if (!levelsDb) return [voiced];
      const levels = smoothedLevels(levelsDb, voiced);
      // A note is heard to begin with its vowel, as the level climbs out of the dip.
      const attacks = findDips(levels, DIP.depthDb, DIP.reachFrames).map((dip) => {
        let attack = dip;
        while (levels[attack + 1] < levels[dip] + DIP.depthDb / 2) attack++;
        return attack;
      });
      return cutSpan(voiced, attacks);
    })
    .map(({ from, to }) => {
      while (from < to && !(frames[from].f0 > 0)) from++;
      while (to > from && !(frames[to - 1].f0 > 0)) to--;
      return { from, to };
    })
    .filter((span) => spanLength(span) >= MIN_NOTE_FRAMES);
}

/** A median filter on every frame would flatten the crests of a vibrato. */
function withoutOutliers(pitches: readonly number[]): number[] {
  return pitches.map((pitch, i) => {
    const usual = median(pitches.slice(Math.max(0, i - OUTLIER.reachFrames), i + OUTLIER.reachFrames + 1));
    return Math.abs(pitch - usual) > OUTLIER.semitones ? usual : pitch;
  });
}
