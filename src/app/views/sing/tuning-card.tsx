import { useSignalEffect } from '@preact/signals';
import { A4_HZ, midiToHz } from '../../../dsp/units.ts';
import { usePlayer } from '../../playback/use-player.ts';
import { a4Hz, nameSoundingNote, naming, TRANSPOSITION_RANGE, transposition } from '../../session/tuning.ts';
import { NumberField, Segmented, Select } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { oneOf, remembered } from '../../ui/remembered.ts';

const wholeNumbers = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** C2 to C6, as they sound. */
const REFERENCE_NOTES = wholeNumbers(36, 84);
const referenceMidi = remembered('reference-note', 69, oneOf(REFERENCE_NOTES));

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

export function TuningCard() {
  const player = usePlayer();
  const referenceHz = () => midiToHz(referenceMidi.value, a4Hz.value);
  useSignalEffect(() => {
    if (player.isPlaying.value) player.hold(referenceHz());
  });
  const playing = player.isPlaying.value;
  return (
    <section class="card sing-tuning" aria-labelledby="sing-tuning-heading">
      <h2 id="sing-tuning-heading">Tuning</h2>
      <NumberField
        label="A4 in Hz"
        value={a4Hz.value}
        min={A4_HZ.min}
        max={A4_HZ.max}
        onChange={(hz) => (a4Hz.value = hz)}
      />
      <Select
        label="Transposition"
        value={String(transposition.value)}
        choices={TRANSPOSITIONS}
        onChange={(semitones) => (transposition.value = Number(semitones))}
      />
      <Segmented
        label="Note names"
        value={naming.value}
        choices={[
          ['letter', 'Letters: C D E'],
          ['solfege', 'Solfège: Do Re Mi'],
        ]}
        onChange={(next) => (naming.value = next)}
      />
      <Select
        label="Reference note"
        value={String(referenceMidi.value)}
        choices={REFERENCE_NOTES.map((midi) => [
          String(midi),
          `${nameSoundingNote(midi)} · ${midiToHz(midi, a4Hz.value).toFixed(1)} Hz`,
        ])}
        onChange={(midi) => (referenceMidi.value = Number(midi))}
      />
      <button
        type="button"
        aria-pressed={playing}
        onClick={() => (playing ? player.stop() : player.hold(referenceHz()))}
      >
        <Icon name={playing ? 'stop' : 'speaker'} />
        Reference tone
      </button>
      <p class="small muted">Wear headphones, or the microphone will hear the tone too.</p>
    </section>
  );
}
