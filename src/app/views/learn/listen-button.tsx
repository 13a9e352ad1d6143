import { untracked, useSignal, useSignalEffect } from '@preact/signals';
import { joinBlocks } from '../../../formats/audio/audio-stream.ts';
import { samplesSound } from '../../playback/sounds.ts';
import { usePlayer } from '../../playback/use-player.ts';
import { Icon } from '../../ui/icon.tsx';
import { useStateOf } from '../../ui/use-page.ts';
import { LAB_RATE_HZ } from './model/sound.ts';
import { createLearn } from './state.ts';

const LOUDEST_PEAK = 0.4;

function gentleSound(blocks: Float32Array[]) {
  const samples = joinBlocks(blocks);
  const gain = LOUDEST_PEAK / samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), LOUDEST_PEAK);
  return samplesSound(
    samples.map((sample) => gain * sample),
    LAB_RATE_HZ,
  );
}

/** Plays the sound as it is analysed, noise and all, and follows each change to it. Never the microphone. */
export function ListenButton() {
  const { lab, damaged } = useStateOf(createLearn);
  const player = usePlayer();
  const isWanted = useSignal(false);
  const follow = () => {
    const blocks = isWanted.peek() && lab.source !== 'microphone' && damaged.value?.catchUp().blocks.items;
    untracked(() => (blocks ? void player.play(gentleSound([...blocks]), { loop: true }) : player.stop()));
  };
  useSignalEffect(() => {
    void [lab.source, damaged.value];
    follow();
  });
  const toggle = () => {
    isWanted.value = !isWanted.value;
    follow();
  };
  return (
    <button type="button" aria-pressed={isWanted.value} onClick={toggle}>
      <Icon name={isWanted.value ? 'stop' : 'speaker'} />
      Listen
    </button>
  );
}
