import { useSignalEffect } from '@preact/signals';
import { usePlayer } from '../../playback/use-player.ts';
import { hzOfKey } from '../../session/tuning.ts';
import { Select } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { oneOf, remembered } from '../../ui/remembered.ts';
import { BasicTuning, describeKey, FurtherTuning, wholeNumbers } from '../../ui/tuning-fields.tsx';

/** C2 to C6, as they sound. */
const REFERENCE_NOTES = wholeNumbers(36, 84);
const referenceMidi = remembered('reference-note', 69, oneOf(REFERENCE_NOTES));

function ReferenceTone() {
  const player = usePlayer();
  const sound = () => player.hold(hzOfKey(referenceMidi.value));
  useSignalEffect(() => {
    if (player.isPlaying.value) sound();
  });
  const playing = player.isPlaying.value;
  return (
    <div class="tuning-fields">
      <Select
        label="Reference note"
        value={String(referenceMidi.value)}
        choices={REFERENCE_NOTES.map((midi) => [String(midi), describeKey(midi)])}
        onChange={(midi) => (referenceMidi.value = Number(midi))}
      />
      <button type="button" aria-pressed={playing} onClick={playing ? () => player.stop() : sound}>
        <Icon name={playing ? 'stop' : 'speaker'} />
        Reference tone
      </button>
    </div>
  );
}

export function TuningCard() {
  return (
    <section class="card sing-tuning" aria-labelledby="sing-tuning-heading">
      <h2 id="sing-tuning-heading">Tuning</h2>
      <BasicTuning />
      <details>
        <summary>Temperament, drone and more</summary>
        <FurtherTuning />
        <ReferenceTone />
      </details>
    </section>
  );
}
