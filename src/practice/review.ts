// What a comparison means to the singer.
import { mean, median } from '../contour/statistics.ts';
import type { ComparedNote, Comparison } from './compare/compare.ts';

export const TOLERANCE_CENTS = { usual: 35, min: 10, max: 100 };

export type Verdict = 'right' | 'flat' | 'sharp' | 'missed';

export function verdictOf({ sung }: ComparedNote, toleranceCents = TOLERANCE_CENTS.usual): Verdict {
  if (!sung) return 'missed';
  if (Math.abs(Math.round(sung.cents)) <= toleranceCents) return 'right';
  return sung.cents < 0 ? 'flat' : 'sharp';
}

/** 0–1. Someone who is set a passage is asked for all of it. */
export const wholeScore = ({ score, coverage }: Comparison): number => score * coverage;

const LOST_SCORE = 0.25;
const STEADY_SCORE = 0.85;
const MOST_COVERAGE = 0.8;
/** A trend needs this many notes. */
const TREND_NOTES = 8;
const LEAP_SEMITONES = 4;

function amount(cents: number): string {
  const size = Math.abs(cents);
  return size < 150 ? `${5 * Math.round(size / 5)} cents` : `${Math.round(size / 100)} semitones`;
}

const side = (cents: number) => (cents < 0 ? 'flat' : 'sharp');

/** One sentence on what to work on: the broadest fault first, then the worst note. */
export function adviceFor(comparison: Comparison, toleranceCents: number, nameOf: (midi: number) => string): string {
  const { notes, score, coverage, match } = comparison;
  if (!match) return 'No singing was heard: come closer to the microphone, and try again.';
  const sung = notes.flatMap(({ midi, sung }, index) => (sung ? [{ index, midi, cents: sung.cents }] : []));
  const wrong = sung.filter(({ index }) => verdictOf(notes[index], toleranceCents) !== 'right');
  if (notes.length === 1 && wrong.length === 1) {
    const [{ cents }] = wrong;
    return `You were about ${amount(cents)} ${side(cents)}: slide ${cents < 0 ? 'up' : 'down'} until you meet the note.`;
  }
  if (score < LOST_SCORE && notes.length !== 1) return 'That was far from the model: listen again, and try it slower.';
  if (coverage < MOST_COVERAGE) return `You sang ${Math.round(100 * coverage)}% of it: try it right through.`;

  const third = Math.floor(sung.length / 3);
  const centsOf = (some: typeof sung) => median(some.map(({ cents }) => cents));
  const drift = centsOf(sung.slice(-third)) - centsOf(sung.slice(0, third));
  const tellsOfTrend = sung.length >= TREND_NOTES && wrong.length > 1;
  if (tellsOfTrend && Math.abs(drift) > toleranceCents) {
    return `You ${drift < 0 ? 'sank' : 'rose'} by about ${amount(drift)} along the way: keep the first note in mind.`;
  }
  const byHeight = sung.toSorted((a, b) => a.midi - b.midi);
  for (const [where, some] of [
    ['high', byHeight.slice(-third)],
    ['low', byHeight.slice(0, third)],
  ] as const) {
    const cents = centsOf(some);
    if (
      tellsOfTrend &&
      Math.abs(cents) > toleranceCents &&
      Math.abs(mean(some.map((note) => note.cents))) > toleranceCents
    ) {
      return `Your ${where} notes were about ${amount(cents)} ${side(cents)}: aim ${cents < 0 ? 'higher' : 'lower'} on them, or change the key.`;
    }
  }

  const called = (index: number) => `Note ${index + 1}, ${nameOf(notes[index].midi)},`;
  const [worst] = wrong.toSorted((a, b) => Math.abs(b.cents) - Math.abs(a.cents));
  const missed = notes.findIndex((note) => !note.sung);
  if (worst) {
    const isLeap = Math.abs(worst.midi - notes[worst.index - 1]?.midi) >= LEAP_SEMITONES;
    const remedy = isLeap ? 'practise the leap to it' : 'listen to it, and sing it slowly';
    return `${called(worst.index)} was about ${amount(worst.cents)} ${side(worst.cents)}: ${remedy}.`;
  }
  if (missed >= 0) return `${called(missed)} was missed: slow the tempo, and give every note its time.`;
  if (notes.length === 0) {
    return score < STEADY_SCORE
      ? 'Keep closer to the line: slide evenly, and go all the way.'
      : 'You followed the line closely: try another key.';
  }
  return score < STEADY_SCORE
    ? 'Every note was in tune: now land on each at once, and hold it level.'
    : 'Every note was in tune: try a tighter tolerance, or another key.';
}
