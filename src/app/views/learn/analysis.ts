// What the lab shows, derived from its sound and its settings.
import { batch, computed } from '@preact/signals';
import { clamp } from '../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { DamagedSound } from './model/damage.ts';
import { curveOf, lagTrack, type Track, type TrackedFrame } from './model/tracks.ts';
import { picture } from './pace.ts';
import { frozen, isLive, sound } from './source.ts';
import { lab, setLab } from './store.ts';

export const damaged = computed(() => sound.value && new DamagedSound(sound.value, lab));

/** A track's frames so far, as a new array whenever live sound arrives. */
export function framesOf(track: Track | undefined): TrackedFrame[] {
  void picture.value;
  return [...(track?.catchUp().items ?? [])];
}

const track = computed(() => damaged.value && lagTrack(damaged.value, lab));

export const frames = computed(() => framesOf(track.value));

export const hasFrames = computed(() => frames.value.length > 0);

export const isTruth = computed(() => sound.value?.isTruth ?? false);

export const frameNumber = ({ time }: TrackedFrame): number => Math.round(time * FRAMES_PER_SECOND);

/** The frame of that number, or the nearest that there is. */
export const nearestFrame = (all: readonly TrackedFrame[], number: number): TrackedFrame | undefined =>
  all[0] && all[clamp(number - frameNumber(all[0]), 0, all.length - 1)];

export const shown = computed(() => (isLive.value ? frames.value.at(-1) : nearestFrame(frames.value, lab.frame)));

/** Freezes live sound on that frame. */
export function showFrame(number: number): void {
  const frame = nearestFrame(frames.peek(), number);
  batch(() => {
    if (isLive.peek()) frozen.value = true;
    if (frame) setLab({ frame: frameNumber(frame) });
  });
}

export function stepFrame(steps: number): void {
  const frame = shown.peek();
  if (frame) showFrame(frameNumber(frame) + steps);
}

/** The time between two lags. */
export const lagStepMs = computed(() => (shown.value ? 1000 * curveOf(shown.value, 'acf').step : 0.1));

export const maxLag = computed(() => (shown.value ? curveOf(shown.value, 'acf').values.length - 1 : 1));

export const lag = computed(() => Math.min(lab.lag, maxLag.value));

export const setLagMs = (ms: number): void =>
  setLab({ lag: clamp(Math.round(ms / lagStepMs.peek()), 0, maxLag.peek()) });
