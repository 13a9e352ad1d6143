// The tonic, held to sing against. It outlasts a change of view.
import { effect } from '@preact/signals';
import { hzOfKey, temperament } from '../session/tuning.ts';
import { oneOf, remembered } from '../ui/remembered.ts';
import { Player } from './player.ts';

export const DRONE_OCTAVES = [2, 3, 4];

export const droneOctave = remembered('drone-octave', 3, oneOf(DRONE_OCTAVES));

export const droneHasFifth = remembered('drone-fifth', false, oneOf([true, false]));

const player = new Player();

export const isDroning = player.isPlaying;

export const droneKeyIn = (octave: number): number => 12 * (octave + 1) + temperament.value.tonic;

function pitchesHz(): number[] {
  const key = droneKeyIn(droneOctave.value);
  return (droneHasFifth.value ? [key, key + 7] : [key]).map(hzOfKey);
}

/** Call it during a click. */
export const startDrone = (): void => player.hold(...pitchesHz());

export const stopDrone = (): void => player.stop();

effect(() => {
  const pitches = pitchesHz();
  if (isDroning.peek()) player.hold(...pitches);
});
