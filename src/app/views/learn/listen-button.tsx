import { useSignal, useSignalEffect } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { Icon } from '../../ui/icon.tsx';
import { damaged } from './analysis.ts';
import { BLOCK_SAMPLES, LAB_RATE_HZ } from './model/sound.ts';
import { lab } from './store.ts';

const LOUDEST_PEAK = 0.4;

function loop(context: AudioContext, blocks: readonly Float32Array[]): AudioBufferSourceNode {
  const buffer = context.createBuffer(1, Math.max(1, blocks.length) * BLOCK_SAMPLES, LAB_RATE_HZ);
  const samples = buffer.getChannelData(0);
  for (const [i, block] of blocks.entries()) samples.set(block, i * BLOCK_SAMPLES);
  const gain = LOUDEST_PEAK / samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), LOUDEST_PEAK);
  for (let n = 0; n < samples.length; n++) {
    samples[n] *= gain * Math.min(1, n / BLOCK_SAMPLES, (samples.length - n) / BLOCK_SAMPLES);
  }
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  source.connect(context.destination);
  source.start();
  return source;
}

/** Plays the sound as it is analysed, noise and all, and follows each change to it. Never the microphone. */
export function ListenButton() {
  const context = useRef<AudioContext | undefined>(undefined);
  const playing = useSignal(false);
  useSignalEffect(() => {
    if (!playing.value || lab.source === 'microphone' || !context.current || !damaged.value) return;
    const source = loop(context.current, damaged.value.catchUp().blocks.items);
    return () => source.stop();
  });
  useEffect(() => () => void context.current?.close(), []);
  const toggle = () => {
    context.current ??= new AudioContext();
    playing.value = !playing.value;
    void (playing.value ? context.current.resume() : context.current.suspend());
  };
  return (
    <button type="button" aria-pressed={playing.value} onClick={toggle}>
      <Icon name={playing.value ? 'stop' : 'speaker'} />
      Listen
    </button>
  );
}
