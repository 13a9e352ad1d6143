// Cuts a sung contour into notes: where a new sound begins, and where the pitch moves to a new level.
import { A4_HZ, midiToHz } from '../dsp/units.ts';
import { type Contour, type Interval, spanInterval } from './contour.ts';
import { centsFromNearestNote } from './note-names.ts';
import { pitchesIn } from './pitches.ts';
import { findPlateaus } from './plateaus.ts';
import { median } from './statistics.ts';
import { sungSpans } from './sung-spans.ts';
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
