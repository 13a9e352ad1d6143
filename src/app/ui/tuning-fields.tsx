// The controls for tuning, which Sing and Settings both show.
import './tuning-fields.css';
import { NAMINGS, type Naming, nearestNote } from '../../contour/note-names.ts';
import { TEMPERAMENTS, type Temperament } from '../../contour/temperaments.ts';
import { A4_HZ } from '../../dsp/units.ts';
import { DRONE_OCTAVES } from '../playback/drone.ts';
import type { Tuning } from '../session/tuning.ts';
import { TRANSPOSITION_RANGE } from '../session/tuning.ts';
import { NumberField, Segmented, Select, Switch } from './fields.tsx';
import { Icon } from './icon.tsx';
import { usePage } from './use-page.ts';

export const wholeNumbers = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

export const describeKey = (tuning: Tuning, key: number): string =>
  `${tuning.nameSoundingNote(key)} · ${tuning.hzOfKey(key).toFixed(1)} Hz`;

const INSTRUMENTS: Record<number, string> = {
  [-12]: 'piccolo',
  2: 'B♭ trumpet, clarinet',
  3: 'A clarinet',
  7: 'F horn',
  9: 'E♭ alto sax',
  12: 'tenor voice, guitar',
  14: 'B♭ tenor sax',
  21: 'E♭ baritone sax',
};

const TRANSPOSITIONS = wholeNumbers(TRANSPOSITION_RANGE.min, TRANSPOSITION_RANGE.max).map((semitones) => {
  const amount = `${semitones < 0 ? '−' : '+'}${Math.abs(semitones)}`;
  const words = INSTRUMENTS[semitones] ? `${amount}: ${INSTRUMENTS[semitones]}` : amount;
  return [String(semitones), semitones === 0 ? 'None' : words] as const;
});

const labelsOf = <Name extends string>(table: Record<Name, { label: string }>) =>
  (Object.keys(table) as Name[]).map((name) => [name, table[name].label] as const);

export function BasicTuning() {
  const { tuning } = usePage();
  return (
    <div class="tuning-fields">
      <NumberField
        label="A4 in Hz"
        value={tuning.a4Hz.value}
        min={A4_HZ.min}
        max={A4_HZ.max}
        onChange={(hz) => (tuning.a4Hz.value = hz)}
      />
      <Select<Naming>
        label="Note names"
        value={tuning.naming.value}
        choices={labelsOf(NAMINGS)}
        onChange={(next) => (tuning.naming.value = next)}
      />
    </div>
  );
}

export function FurtherTuning() {
  const { tuning, drone } = usePage();
  // Under names that move with it, every tonic would be Do.
  const style = {
    ...tuning.nameStyle.value,
    naming: NAMINGS[tuning.naming.value].moves ? 'letter' : tuning.naming.value,
  } as const;
  return (
    <div class="tuning-fields">
      <Segmented
        label="Black keys"
        showLabel
        value={tuning.accidentals.value}
        choices={[
          ['sharps', 'Sharps'],
          ['flats', 'Flats'],
        ]}
        onChange={(next) => (tuning.accidentals.value = next)}
      />
      <Select
        label="Transposition"
        value={String(tuning.transposition.value)}
        choices={TRANSPOSITIONS}
        onChange={(semitones) => (tuning.transposition.value = Number(semitones))}
      />
      <Select<Temperament['name']>
        label="Temperament"
        value={tuning.temperamentName.value}
        choices={labelsOf(TEMPERAMENTS)}
        onChange={(next) => (tuning.temperamentName.value = next)}
      />
      <Select
        label="Tonic"
        value={String(tuning.tonic.value)}
        choices={wholeNumbers(0, 11).map((step) => [String(step), nearestNote(step, style).name])}
        onChange={(step) => (tuning.tonic.value = Number(step))}
      />
      <Select
        label="Drone note"
        value={String(drone.octave.value)}
        choices={DRONE_OCTAVES.map((octave) => [String(octave), describeKey(tuning, drone.keyIn(octave))])}
        onChange={(octave) => (drone.octave.value = Number(octave))}
      />
      <button type="button" aria-pressed={drone.isOn.value} onClick={drone.isOn.value ? drone.stop : drone.start}>
        <Icon name={drone.isOn.value ? 'stop' : 'speaker'} />
        Drone
      </button>
      <Switch label="With its fifth" value={drone.hasFifth.value} onChange={(has) => (drone.hasFifth.value = has)} />
      <p class="small muted">Wear headphones, or the microphone will hear the tone too.</p>
    </div>
  );
}
