// What the lab shows, derived from its sound and its settings.
import { batch, computed } from '@preact/signals';
import { clamp } from '../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import type { MethodName } from '../../../methods/table.ts';
import { DamagedSound } from './model/damage.ts';
import { curveOf, lagTrack, Track, type TrackedFrame, withoutLags } from './model/tracks.ts';
import type { Pace } from './pace.ts';
import type { LabSource } from './source.ts';
import type { LabStore } from './store.ts';

export const frameNumber = ({ time }: TrackedFrame): number => Math.round(time * FRAMES_PER_SECOND);

/** The frame of that number, or the nearest that there is. */
export const nearestFrame = (all: readonly TrackedFrame[], number: number): TrackedFrame | undefined =>
  all[0] && all[clamp(number - frameNumber(all[0]), 0, all.length - 1)];

export function createLabAnalysis({ sound, isLive, frozen }: LabSource, { lab, setLab }: LabStore, { picture }: Pace) {
  const damaged = computed(() => sound.value && new DamagedSound(sound.value, lab));

  /** A track's frames so far, as a new array whenever live sound arrives. */
  function framesOf(track: Track | undefined): TrackedFrame[] {
    void picture.value;
    return [...(track?.catchUp().items ?? [])];
  }

  const track = computed(() => damaged.value && lagTrack(damaged.value, lab));

  const frames = computed(() => framesOf(track.value));

  const hasFrames = computed(() => frames.value.length > 0);

  const isTruth = computed(() => sound.value?.isTruth ?? false);

  const shown = computed(() => (isLive.value ? frames.value.at(-1) : nearestFrame(frames.value, lab.frame)));

  /** Any method, with its own paper's settings, on the lab's sound. */
  function trackOf(method: MethodName, keepsCurves: boolean): Track | undefined {
    const settings = method === 'yin' && lab.lesson === 'yin' ? { dip: lab.dip } : undefined;
    const options = { method, preset: lab.preset, voicing: lab.voicing, settings };
    const hidesLags = method === 'wacf-net' && lab.hideLags && lab.lesson === 'network';
    return damaged.value && new Track(damaged.value, options, keepsCurves, hidesLags ? withoutLags : undefined);
  }

  const atShownFrame = (all: readonly TrackedFrame[]): TrackedFrame | undefined =>
    shown.value && nearestFrame(all, frameNumber(shown.value));

  /** The pitch that another track has in each of these frames; 0 where there is none to find. */
  function pitchesAlong(all: readonly TrackedFrame[], own: readonly TrackedFrame[]): number[] {
    const offset = all.length > 0 && own.length > 0 ? frameNumber(all[0]) - frameNumber(own[0]) : 0;
    return all.map(({ referenceHz }, i) => (lab.voicing || referenceHz > 0 ? (own[i + offset]?.f0 ?? 0) : 0));
  }

  /** Freezes live sound on that frame. */
  function showFrame(number: number): void {
    const frame = nearestFrame(frames.peek(), number);
    batch(() => {
      if (isLive.peek()) frozen.value = true;
      if (frame) setLab({ frame: frameNumber(frame) });
    });
  }

  /** Shows the first of these frames that follows the present one, or else the first of all. Returns its index. */
  function showNextOf(found: readonly TrackedFrame[]): number {
    const index = Math.max(
      0,
      found.findIndex((frame) => frameNumber(frame) > lab.frame),
    );
    if (found[index]) showFrame(frameNumber(found[index]));
    return index;
  }

  function stepFrame(steps: number): void {
    const frame = shown.peek();
    if (frame) showFrame(frameNumber(frame) + steps);
  }

  /** The time between two lags. */
  const lagStepMs = computed(() => (shown.value ? 1000 * curveOf(shown.value, 'acf').step : 0.1));

  const maxLag = computed(() => (shown.value ? curveOf(shown.value, 'acf').values.length - 1 : 1));

  const lag = computed(() => Math.min(lab.lag, maxLag.value));

  const setLagMs = (ms: number): void => setLab({ lag: clamp(Math.round(ms / lagStepMs.peek()), 0, maxLag.peek()) });

  return {
    damaged,
    framesOf,
    frames,
    hasFrames,
    isTruth,
    shown,
    trackOf,
    atShownFrame,
    pitchesAlong,
    showFrame,
    showNextOf,
    stepFrame,
    lagStepMs,
    maxLag,
    lag,
    setLagMs,
  };
}
