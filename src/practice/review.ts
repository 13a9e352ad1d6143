// What a comparison means to the singer.
import { mean, median, sum } from '../contour/statistics.ts';
import type { ComparedNote, Comparison } from './compare/compare.ts';

export const TOLERANCE_CENTS = { usual: 35, min: 10, max: 100 };

export type Verdict = 'right' | 'flat' | 'sharp' | 'missed';

export function verdictOf({ sung }: ComparedNote, toleranceCents = TOLERANCE_CENTS.usual): Verdict {
  if (!sung) return 'missed';
  if (Math.abs(Math.round(sung.cents)) <= toleranceCents) return 'right';
  return sung.cents < 0 ? 'flat' : 'sharp';
}

/** A note earns half of its share at the usual tolerance, nearly all at half of that, and next to nothing at twice it. */
const creditOf = ({ sung }: ComparedNote): number => (sung ? 1 / (1 + (sung.cents / TOLERANCE_CENTS.usual) ** 6) : 0);

/** Every note counts alike, but for one that is over before a voice can settle on it. */
const FULL_NOTE_SECONDS = 0.25;

/** 0–1: how well these notes were pitched. NaN if there are none. */
export function markOfNotes(notes: readonly ComparedNote[]): number {
  const weights = notes.map(({ start, end }) => Math.min(FULL_NOTE_SECONDS, end - start));
  return sum(notes.map((note, i) => weights[i] * creditOf(note))) / sum(weights);
}

/** 0–1: how well it was sung. Someone who is set a passage is asked for all of it. */
export function markOf(comparison: Comparison): number {
  const { delivery, coverage, notes } = comparison;
  const mark = markOfNotes(notes);
  // The notes say nothing of rhythm, or of what lies between them.
  return Number.isNaN(mark) ? delivery * coverage : Math.sqrt(delivery) * mark;
}

const LOST_SCORE = 0.25;
const STEADY_SCORE = 0.85;
const MOST_COVERAGE = 0.8;
/** A trend needs this many notes. */
const TREND_NOTES = 8;
const LEAP_SEMITONES = 4;
/** Notes that are all this far off are another key, and no longer a flat or sharp try at this one. */
const OTHER_KEY_CENTS = 80;
const MOST_NOTES = 0.8;
/** From here on, an error within the tolerance costs enough of the score to need explaining. */
const LEANING_CENTS = 22;

function amount(cents: number): string {
  const size = Math.abs(cents);
  if (Math.abs(size - 1200) < 50) return 'an octave';
  if (Math.abs(size - 100) < 7.5) return 'a semitone';
  return size < 150 ? `${5 * Math.round(size / 5)} cents` : `${Math.round(size / 100)} semitones`;
}

const side = (cents: number) => (cents < 0 ? 'flat' : 'sharp');

const distance = (cents: number) => `${amount(cents)} ${cents < 0 ? 'below' : 'above'}`;

/** If nearly every note is off by much the same amount, that is the one thing to say. */
function adviceOnKey(errorsCents: readonly number[], toleranceCents: number): string | undefined {
  const cents = median(errorsCents);
  const alike = errorsCents.filter((error) => Math.abs(error - cents) <= Math.min(50, 0.7 * Math.abs(cents)));
  const isShared = errorsCents.length >= 3 && alike.length >= MOST_NOTES * errorsCents.length;
  if (!isShared || Math.abs(Math.round(cents)) <= toleranceCents) return undefined;
  if (Math.abs(cents) < OTHER_KEY_CENTS)
    return `You were all ${side(cents)}, by about ${amount(cents)}: aim ${cents < 0 ? 'higher' : 'lower'} from the first note.`;
  return `You were in another key, about ${distance(cents)} the model: find the first note before you start, or change the key.`;
}

/** One sentence on what to work on: the broadest fault first, then the worst note. */
export function adviceFor(comparison: Comparison, toleranceCents: number, nameOf: (midi: number) => string): string {
  const { notes, delivery, coverage, match } = comparison;
  if (!match) return 'No singing was heard: come closer to the microphone, and try again.';
  const sung = notes.flatMap(({ midi, sung }, index) => (sung ? [{ index, midi, cents: sung.cents }] : []));
  const wrong = sung.filter(({ index }) => verdictOf(notes[index], toleranceCents) !== 'right');
  if (notes.length === 1 && wrong.length === 1) {
    const [{ cents }] = wrong;
    return `You were about ${amount(cents)} ${side(cents)}: slide ${cents < 0 ? 'up' : 'down'} until you meet the note.`;
  }
  const onKey = adviceOnKey(
    sung.map(({ cents }) => cents),
    toleranceCents,
  );
  if (onKey) return onKey;
  if (delivery < LOST_SCORE && notes.length !== 1)
    return 'That was far from the model: listen again, and try it slower.';
  const isPartial = coverage < MOST_COVERAGE && (notes.length === 0 || notes.length - sung.length > 1);
  if (isPartial) return `You sang ${Math.round(100 * coverage)}% of it: try it right through.`;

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
    return delivery < STEADY_SCORE
      ? 'Keep closer to the line: slide evenly, and go all the way.'
      : 'You followed the line closely: try another key.';
  }
  const keyCents = 100 * (match.key - 12 * Math.round(match.key / 12));
  if (Math.abs(keyCents) > Math.max(toleranceCents, TOLERANCE_CENTS.usual)) {
    return `Every note was in tune, in a key about ${distance(keyCents)} the model: now try the model’s key, or change it.`;
  }
  const lean = centsOf(sung);
  if (Math.abs(lean) >= LEANING_CENTS) {
    return `Every note was in tune, but most were a little ${side(lean)}: aim about ${amount(lean)} ${lean < 0 ? 'higher' : 'lower'}.`;
  }
  return delivery < STEADY_SCORE
    ? 'Every note was in tune: now land on each at once, and hold it level.'
    : 'Every note was in tune: try a tighter tolerance, or another key.';
}
