// How pitches are named and tuned, in every view.
import { computed } from '@preact/signals';
import { NAMINGS, type NameStyle, type Naming, noteName } from '../../contour/note-names.ts';
import { nearestKey, TEMPERAMENTS, type Temperament, temperedMidi } from '../../contour/temperaments.ts';
import { A4_HZ, hzToMidi, midiToHz } from '../../dsp/units.ts';
import { numberBetween, oneOf, remembered, wholeBetween } from '../ui/remembered.ts';

export const TRANSPOSITION_RANGE = { min: -24, max: 24 };

export const a4Hz = remembered('a4', A4_HZ.standard, numberBetween(A4_HZ.min, A4_HZ.max));

export const naming = remembered<Naming>('naming', 'letter', oneOf(Object.keys(NAMINGS)));

export const accidentals = remembered<'sharps' | 'flats'>('accidentals', 'sharps', oneOf(['sharps', 'flats']));

/** Semitones from the sounding note up to the written one: 2 for a B♭ clarinet. */
export const transposition = remembered(
  'transposition',
  0,
  wholeBetween(TRANSPOSITION_RANGE.min, TRANSPOSITION_RANGE.max),
);

/** As written, in semitones above C. */
export const tonic = remembered('tonic', 0, wholeBetween(0, 11));

export const temperamentName = remembered<Temperament['name']>(
  'temperament',
  'equal',
  oneOf(Object.keys(TEMPERAMENTS)),
);

/** For written notes. */
export const nameStyle = computed(
  (): NameStyle => ({ naming: naming.value, flats: accidentals.value === 'flats', tonic: tonic.value }),
);

/** For sounding notes. */
export const temperament = computed(
  (): Temperament => ({ name: temperamentName.value, tonic: (tonic.value - transposition.value + 24) % 12 }),
);

export const hzOfKey = (soundingKey: number): number =>
  midiToHz(temperedMidi(soundingKey, temperament.value), a4Hz.value);

/** The nearest note, as it sounds and as it is written, and the error from it. */
export function readPitch(hz: number): { key: number; written: number; cents: number } {
  const { key, cents } = nearestKey(hzToMidi(hz, a4Hz.value), temperament.value);
  return { key, written: key + transposition.value, cents };
}

export const nameSoundingNote = (midi: number): string => noteName(midi + transposition.value, nameStyle.value);
