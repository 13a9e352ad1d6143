// A live frame holds the chosen method's answer, and those of the paper's three curves.
import { PAPER_RANGE } from '../../../worklet/paper-detector.ts';
import { centsBetween } from '../../dsp/units.ts';
import type { PitchFrame } from '../../tracker/options.ts';
import { PAPER_COLUMNS, type Packet } from '../../web/protocol.ts';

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
export const isRaced = ({ f0 }: PitchFrame): boolean => f0 >= PAPER_RANGE.minHz && f0 <= PAPER_RANGE.maxHz;

export const disagrees = (frame: LiveFrame, rival: Rival): boolean =>
  isRaced(frame) && !(Math.abs(centsBetween(frame[rival], frame.f0)) <= DISAGREEING_CENTS);
