// How pitches are named and tuned, in every view.
import { computed } from '@preact/signals';
import { NAMINGS, type NameStyle, type Naming, noteName, spokenNoteName } from '../../contour/note-names.ts';
import { nearestKey, TEMPERAMENTS, type Temperament, temperedMidi } from '../../contour/temperaments.ts';
import { A4_HZ, hzToMidi, midiToHz } from '../../dsp/units.ts';
import type { UserSettings } from '../ui/remembered.ts';
import { numberBetween, oneOf, wholeBetween } from '../ui/remembered.ts';

export const TRANSPOSITION_RANGE = { min: -24, max: 24 };

export function createTuning(settings: UserSettings) {
  const a4Hz = settings.remembered('a4', A4_HZ.standard, numberBetween(A4_HZ.min, A4_HZ.max));
  const naming = settings.remembered<Naming>('naming', 'letter', oneOf(Object.keys(NAMINGS)));
  const accidentals = settings.remembered<'sharps' | 'flats'>('accidentals', 'sharps', oneOf(['sharps', 'flats']));

  /** Semitones from the sounding note up to the written one: 2 for a B♭ clarinet. */
  const transposition = settings.remembered(
    'transposition',
    0,
    wholeBetween(TRANSPOSITION_RANGE.min, TRANSPOSITION_RANGE.max),
  );

  /** As written, in semitones above C. */
  const tonic = settings.remembered('tonic', 0, wholeBetween(0, 11));

  const temperamentName = settings.remembered<Temperament['name']>(
    'temperament',
    'equal',
    oneOf(Object.keys(TEMPERAMENTS)),
  );

  /** For written notes. */
  const nameStyle = computed(
    (): NameStyle => ({ naming: naming.value, flats: accidentals.value === 'flats', tonic: tonic.value }),
  );

  /** For sounding notes. */
  const temperament = computed(
    (): Temperament => ({ name: temperamentName.value, tonic: (tonic.value - transposition.value + 24) % 12 }),
  );

  const hzOfKey = (soundingKey: number): number => midiToHz(temperedMidi(soundingKey, temperament.value), a4Hz.value);

  /** The nearest note, as it sounds and as it is written, and the error from it. */
  function readPitch(hz: number): { key: number; written: number; cents: number } {
    const { key, cents } = nearestKey(hzToMidi(hz, a4Hz.value), temperament.value);
    return { key, written: key + transposition.value, cents };
  }

  const nameSoundingNote = (midi: number): string => noteName(midi + transposition.value, nameStyle.value);

  const speakSoundingNote = (midi: number): string => spokenNoteName(midi + transposition.value, nameStyle.value);

  return {
    a4Hz,
    naming,
    accidentals,
    transposition,
    tonic,
    temperamentName,
    nameStyle,
    temperament,
    hzOfKey,
    readPitch,
    nameSoundingNote,
    speakSoundingNote,
  };
}

export type Tuning = ReturnType<typeof createTuning>;
