import { useSignal } from '@preact/signals';
import { download } from '../../../ui/download.ts';
import { NumberField } from '../../../ui/fields.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { useStateOf } from '../../../ui/use-page.ts';
import { describeDamage } from '../model/damage.ts';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';
import { contourCsvOf, wavOf } from './sound-files.ts';

const MOST_SOUNDS = 200;
const HIGHEST_SEED = 999_999;

function saveSound({ stepFrame, damaged, lab }: Learn, extension: 'wav' | 'csv'): void {
  // Live sound is frozen first, so that its two files match.
  stepFrame(0);
  const sound = damaged.peek();
  const name = lab.source === 'voice' ? `${lab.vowel}-${lab.pitch}hz` : lab.source;
  if (sound)
    download(new Blob([extension === 'wav' ? wavOf(sound) : contourCsvOf(sound)]), `etapitch-${name}.${extension}`);
}

function ThisSound() {
  const learn = useStateOf(createLearn);
  const { isTruth, hasFrames } = learn;
  const isKnown = isTruth.value;
  return (
    <div class="learn-homework-part">
      <h3>This sound</h3>
      <p class="small muted">
        {isKnown
          ? 'The lab’s sound, noise and all, with its pitch.'
          : 'The seconds that the lab holds. Their true pitch is not known, so the contour is the default method’s.'}
      </p>
      <div class="row">
        <button type="button" disabled={!hasFrames.value} onClick={() => saveSound(learn, 'wav')}>
          <Icon name="download" />
          Save WAV
        </button>
        <button type="button" disabled={!hasFrames.value} onClick={() => saveSound(learn, 'csv')}>
          <Icon name="download" />
          Save {isKnown && 'true '}contour
        </button>
      </div>
    </div>
  );
}

function SoundSet() {
  const { lab, problem } = useStateOf(createLearn);
  const count = useSignal(20);
  const seed = useSignal(1);
  const isBusy = useSignal(false);
  const save = async () => {
    const [state, chosenSeed] = [{ ...lab }, seed.peek()];
    isBusy.value = true;
    try {
      const { zipSoundSet } = await import('./set-zip.ts');
      download(await zipSoundSet(state, chosenSeed, count.peek()), `etapitch-set-${chosenSeed}.zip`);
    } catch {
      problem.value = 'The set could not be made. Check the connection, then reload.';
    }
    isBusy.value = false;
  };
  return (
    <div class="learn-homework-part">
      <h3>A set for the class</h3>
      <p class="small muted">
        Varied voices with true contours; {describeDamage(lab).join(', ') || '“Break it” adds noise'}.
      </p>
      <div class="row">
        <NumberField
          label="Sounds"
          value={count.value}
          min={1}
          max={MOST_SOUNDS}
          step={1}
          onChange={(typed) => (count.value = Math.round(typed))}
        />
        <NumberField
          label="Seed"
          value={seed.value}
          min={0}
          max={HIGHEST_SEED}
          step={1}
          onChange={(typed) => (seed.value = Math.round(typed))}
        />
        <button type="button" disabled={isBusy.value} onClick={save}>
          <Icon name="download" />
          {isBusy.value ? 'Making…' : 'Save zip'}
        </button>
      </div>
    </div>
  );
}

export function SetCard() {
  return (
    <section class="learn-pair" aria-label="Set homework">
      <ThisSound />
      <SoundSet />
    </section>
  );
}
