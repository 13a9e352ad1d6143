// The tonic, held to sing against. It outlasts a change of view.
import { effect } from '@preact/signals';
import type { Tuning } from '../session/tuning.ts';
import type { UserSettings } from '../ui/remembered.ts';
import { oneOf } from '../ui/remembered.ts';
import type { Loudspeaker } from './output.ts';
import { Player } from './player.ts';

export const DRONE_OCTAVES = [2, 3, 4];

export function createDrone(settings: UserSettings, tuning: Tuning, loudspeaker: Loudspeaker) {
  const octave = settings.remembered('drone-octave', 3, oneOf(DRONE_OCTAVES));
  const hasFifth = settings.remembered('drone-fifth', false, oneOf([true, false]));

  const player = new Player(loudspeaker);

  const isOn = player.isPlaying;

  const keyIn = (inOctave: number): number => 12 * (inOctave + 1) + tuning.temperament.value.tonic;

  function pitchesHz(): number[] {
    const key = keyIn(octave.value);
    return (hasFifth.value ? [key, key + 7] : [key]).map(tuning.hzOfKey);
  }

  /** Call it during a click. */
  const start = (): void => player.hold(...pitchesHz());

  const stop = (): void => player.stop();

  effect(() => {
    const pitches = pitchesHz();
    if (isOn.peek()) player.hold(...pitches);
  });

  return { octave, hasFifth, isOn, keyIn, start, stop };
}

export type Drone = ReturnType<typeof createDrone>;
