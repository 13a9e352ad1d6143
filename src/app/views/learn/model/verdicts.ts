import { centsBetween } from '../../../../dsp/units.ts';
import { GROSS_ERROR_HZ, grossPitchError } from '../../../../evaluation/metrics.ts';
import { DamagedSound } from './damage.ts';
import { type Sound, syntheticSound } from './sound.ts';
import type { LabState } from './state.ts';
import { choiceHz, type LagFunction, lagTrack, type TrackedFrame } from './tracks.ts';

export type Verdict = 'right' | 'half' | 'double' | 'low' | 'high';

/** An error this near an octave is named as one. */
const OCTAVE_TOLERANCE_CENTS = 150;

/** Right is by the papers' rule: less than 10 Hz off. Undefined without both pitches. */
export function judge(hz: number, referenceHz: number): Verdict | undefined {
  if (!(hz > 0 && referenceHz > 0)) return undefined;
  if (Math.abs(hz - referenceHz) < GROSS_ERROR_HZ) return 'right';
  const cents = centsBetween(hz, referenceHz);
  if (Math.abs(Math.abs(cents) - 1200) < OCTAVE_TOLERANCE_CENTS) return cents < 0 ? 'half' : 'double';
  return cents < 0 ? 'low' : 'high';
}

export const verdictOf = (frame: TrackedFrame, id: LagFunction) => judge(choiceHz(frame, id), frame.referenceHz);

/** The share of the judged frames in which a function is wrong. */
export const errorRate = (frames: readonly TrackedFrame[], id: LagFunction): number =>
  grossPitchError(frames.map((frame) => ({ referenceHz: frame.referenceHz, estimateHz: choiceHz(frame, id) })));

/** The same for the pitch that a track reports, where unvoiced is wrong. */
export const trackErrorRate = (frames: readonly TrackedFrame[]): number =>
  grossPitchError(frames.map(({ referenceHz, f0 }) => ({ referenceHz, estimateHz: f0 })));

/** A miss by less than this is the right peak, slightly shifted, which shows nothing. */
const OTHER_PEAK_CENTS = 250;

export const isOtherPeak = (frame: TrackedFrame, id: LagFunction): boolean =>
  frame.referenceHz > 0 && Math.abs(centsBetween(choiceHz(frame, id), frame.referenceHz)) > OTHER_PEAK_CENTS;

/** In how many frames a function picks another peak: one of a higher pitch, and one of a lower. */
export function countMisses(frames: readonly TrackedFrame[], id: LagFunction): { high: number; low: number } {
  const misses = frames.filter((frame) => isOtherPeak(frame, id));
  const high = misses.filter((frame) => choiceHz(frame, id) > frame.referenceHz).length;
  return { high, low: misses.length - high };
}

/** The frames in which `winner` is right and the other of the two picks another peak. */
export function upsets(frames: readonly TrackedFrame[], winner: 'acf' | 'eta'): TrackedFrame[] {
  const loser = winner === 'eta' ? 'acf' : 'eta';
  return frames.filter((frame) => verdictOf(frame, winner) === 'right' && isOtherPeak(frame, loser));
}

const SEARCHED_SNRS_DB = [10, 5, 0, -3, -5, -8];
/** Weighting helps a low voice and hurts a high one, so these are the last resort. */
const LIKELY_PITCH_HZ = { eta: 100, acf: 340 };

/**
 * The mildest change that brings about an upset, found by running the tracker on each: more noise, and then, for the
 * synthetic voice, another pitch.
 */
export function changeForUpset(sound: Sound, state: LabState, winner: 'acf' | 'eta'): Partial<LabState> | undefined {
  const noise = state.noise === 'none' ? 'white' : state.noise;
  const noisier = SEARCHED_SNRS_DB.map((snr) => ({ noise, snr }));
  const makesUpset = (clean: Sound) => (change: Partial<LabState>) => {
    const frames = lagTrack(new DamagedSound(clean, { ...state, ...change }), state).catchUp();
    return upsets(frames.items, winner).length > 0;
  };
  const found = noisier.find(makesUpset(sound));
  if (found || !sound.isTruth) return found;
  const pitch = LIKELY_PITCH_HZ[winner];
  return noisier.map((change) => ({ ...change, pitch })).find(makesUpset(syntheticSound({ ...state, pitch })));
}
