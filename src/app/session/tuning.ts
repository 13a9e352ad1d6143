// How pitches are named, in every view.
import { NAMINGS, type Naming, noteName } from '../../contour/note-names.ts';
import { A4_HZ, hzToMidi } from '../../dsp/units.ts';
import { numberBetween, oneOf, remembered } from '../ui/remembered.ts';

export const TRANSPOSITION_RANGE = { min: -24, max: 24 };

export const a4Hz = remembered('a4', A4_HZ.standard, numberBetween(A4_HZ.min, A4_HZ.max));

export const naming = remembered<Naming>('naming', 'letter', oneOf(Object.keys(NAMINGS)));

/** Semitones from the sounding note up to the written one: 2 for a B♭ clarinet. */
export const transposition = remembered(
  'transposition',
  0,
  (value) => Number.isInteger(value) && numberBetween(TRANSPOSITION_RANGE.min, TRANSPOSITION_RANGE.max)(value),
);

export const writtenMidi = (hz: number): number => hzToMidi(hz, a4Hz.value) + transposition.value;

export const nameSoundingNote = (midi: number): string => noteName(midi + transposition.value, naming.value);
