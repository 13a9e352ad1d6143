// A live frame holds the chosen method's answer, and those of the paper's three curves.
import { centsBetween } from '../../dsp/units.ts';
import { PAPERS_RANGE } from '../../methods/geometry.ts';
import { PAPER_COLUMNS } from '../../methods/paper-detector.ts';
import type { PitchFrame } from '../../tracker/options.ts';
import type { Packet } from '../../web/protocol.ts';

export const RIVALS = ['acf', 'amdf', 'eta'] as const;
export type Rival = (typeof RIVALS)[number];

export const RIVAL_NAMES: Record<Rival, string> = { acf: 'ACF', amdf: 'AMDF', eta: 'η' };

const DISAGREEING_CENTS = 100;

/** `acf`, `amdf` and `eta` are each curve's best guess in Hz, voiced or not. */
export interface LiveFrame extends PitchFrame, Record<Rival, number> {
  /** A bit for each rival that calls the frame voiced. */
  voicedRivals: number;
  /** −1 for a pitch below the chosen range, 1 for one above it, and otherwise 0. */
  outside: number;
}

/** `frame` is number `index` of the packet. */
export function liveFrame({ time, f0, confidence }: PitchFrame, { paper, outside }: Packet, index: number): LiveFrame {
  const [acf, acfVoiced, amdf, amdfVoiced, eta, etaVoiced] = paper.subarray(PAPER_COLUMNS * index);
  const voicedRivals = acfVoiced | (amdfVoiced << 1) | (etaVoiced << 2);
  return { time, f0, confidence, acf, amdf, eta, voicedRivals, outside: outside[index] | 0 };
}

export const voicingRivals = ({ voicedRivals }: LiveFrame): Rival[] =>
  RIVALS.filter((_, bit) => voicedRivals & (1 << bit));

/** Whether there is a pitch that the paper's frame can hold. Only then is there a race. */
export const isRaced = ({ f0 }: PitchFrame): boolean => f0 >= PAPERS_RANGE.minHz && f0 <= PAPERS_RANGE.maxHz;

export const disagrees = (frame: LiveFrame, rival: Rival): boolean =>
  isRaced(frame) && !(Math.abs(centsBetween(frame[rival], frame.f0)) <= DISAGREEING_CENTS);

/** The first frame of the next stretch in which one of these disagrees: after a time, or with −1 before it. */
export function nextDisagreement(
  frames: readonly LiveFrame[],
  rivals: readonly Rival[],
  seconds: number,
  direction: 1 | -1,
): LiveFrame | undefined {
  const isOff = (frame?: LiveFrame) => frame !== undefined && rivals.some((rival) => disagrees(frame, rival));
  const isWanted = (frame: LiveFrame, i: number) =>
    direction * (frame.time - seconds) > 0 && isOff(frame) && !isOff(frames[i - 1]);
  return direction > 0 ? frames.find(isWanted) : frames.findLast(isWanted);
}
