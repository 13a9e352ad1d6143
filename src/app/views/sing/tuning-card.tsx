import { useSignalEffect } from '@preact/signals';
import type { Page } from '../../page.ts';
import { usePlayer } from '../../playback/use-player.ts';
import { Select } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { oneOf } from '../../ui/remembered.ts';
import { BasicTuning, describeKey, FurtherTuning, wholeNumbers } from '../../ui/tuning-fields.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';

/** C2 to C6, as they sound. */
const REFERENCE_NOTES = wholeNumbers(36, 84);

const createReferenceNote = ({ settings }: Page) => settings.remembered('reference-note', 69, oneOf(REFERENCE_NOTES));

function ReferenceTone() {
  const { tuning } = usePage();
  const referenceMidi = useStateOf(createReferenceNote);
  const player = usePlayer();
  const sound = () => player.hold(tuning.hzOfKey(referenceMidi.value));
  useSignalEffect(() => {
    if (player.isPlaying.value) sound();
  });
  const playing = player.isPlaying.value;
  return (
    <div class="tuning-fields">
      <Select
        label="Reference note"
        value={String(referenceMidi.value)}
        choices={REFERENCE_NOTES.map((midi) => [String(midi), describeKey(tuning, midi)])}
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
