// When each bar of a score is played, in seconds.
import { checkSongLength } from '../limits.ts';
import type { Bar } from './bars.ts';
import type { Marks } from './marks.ts';
import { type PlayedBar, playingOrder } from './repeats.ts';

export interface TimedBar extends PlayedBar {
  /** The quarter notes played before it. */
  quartersBefore: number;
  quartersPerMinute: number;
  /** The time of a place in the bar, which is given in quarter notes. */
  secondsAt(at: number): number;
}

/** As notation programs play a score that gives none. */
const USUAL_TEMPO = 120;
/** Bounds the work for each note. A written-out ritardando has far fewer. */
const MAX_TEMPOS_IN_BAR = 64;

export function timeline(parts: readonly Bar[][], marks: readonly Marks[]): TimedBar[] {
  const lengths = marks.map(
    (_, i) => Math.max(...parts.map((bars) => bars[i]?.quarters ?? 0)) || (parts[0][i]?.fullQuarters ?? 0),
  );
  const changes = marks.map(({ tempos }) => tempos.toSorted((a, b) => a.at - b.at).slice(-MAX_TEMPOS_IN_BAR));
  /** A bar that is played again begins at the tempo that it had the first time. */
  const firstTempos: number[] = [];
  // A tempo is often printed after the pickup, and meant for it too.
  const hasPickup = lengths[0] < (parts[0][0]?.fullQuarters ?? 0);
  let tempo = (hasPickup ? changes[1]?.findLast(({ at }) => at === 0)?.quartersPerMinute : undefined) ?? USUAL_TEMPO;
  let [seconds, quartersBefore, previous] = [0, 0, -1];
  return playingOrder(marks).map(({ index, pass }) => {
    if (index <= previous) tempo = firstTempos[index] ?? tempo;
    firstTempos[index] ??= tempo;
    const stretches = [{ at: 0, quartersPerMinute: tempo, seconds }];
    const secondsAt = (at: number) => {
      const from = stretches.findLast((stretch) => stretch.at <= at) ?? stretches[0];
      return from.seconds + (60 * (at - from.at)) / from.quartersPerMinute;
    };
    for (const change of changes[index]) stretches.push({ ...change, seconds: secondsAt(change.at) });
    const { quartersPerMinute } = stretches.findLast(({ at }) => at === 0) ?? stretches[0];
    const bar = { index, pass, quartersBefore, quartersPerMinute, secondsAt };
    [seconds, tempo, previous] = [secondsAt(lengths[index]), stretches[stretches.length - 1].quartersPerMinute, index];
    quartersBefore += lengths[index];
    checkSongLength('musicxml', seconds);
    return bar;
  });
}
