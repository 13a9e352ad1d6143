// A song cut into lines, by its words or its rests.
import type { Interval } from '../contour/contour.ts';
import type { ComparedNote } from './compare/compare.ts';
import { hasMiddleIn, type Lyric, type Melody, type MelodyNote } from './melody.ts';
import { markOfNotes } from './review.ts';

/** A syllable may be written a little before its note. */
const EARLY_SECONDS = 0.05;
/** A longer line is more than a breath, and more than anyone remembers after one hearing. */
const LONGEST_SECONDS = 10;
const SHORTEST_SECONDS = 1.5;
const SCRAP_SECONDS = 1;
/** A rest this long ends a line that has no words. */
const BREATH_SECONDS = 0.45;
/** A rest this long ends any line, however short. */
const PAUSE_SECONDS = 2.5;
const CLAUSE_END = /[,.;:!?，。；：！？、]["'’”»)]?\s*$/;

type Notes = readonly MelodyNote[];

const restBefore = (notes: Notes, i: number) => notes[i].start - notes[i - 1].end;

const beginsLine = (lyrics: readonly Lyric[], i: number) =>
  i === 0 || lyrics[i].text.startsWith('\n') || lyrics[i - 1].text.endsWith('\n');

/** For each note, how well the words allow a line to begin there. A note without a syllable holds the one before. */
function wordBreaks(notes: Notes, lyrics: readonly Lyric[]): ('line' | 'clause' | 'word' | 'none')[] {
  let next = 0;
  return notes.map(({ start, end }) => {
    const first = next;
    let isLine = false;
    for (; next < lyrics.length && lyrics[next].time < (start + end) / 2; next++) isLine ||= beginsLine(lyrics, next);
    if (isLine) return 'line';
    if (next === first) return 'none';
    const before = lyrics[first - 1].text;
    if (CLAUSE_END.test(before)) return 'clause';
    return /\s$/.test(before) || /^\s/.test(lyrics[first].text) ? 'word' : 'none';
  });
}

/** The seconds of rest that a break in the words is worth. */
const WORTH = { line: 2, clause: 1.2, word: 0.4, none: 0 };

/** A chart may give a word or two a line of their own. They are practised with the line beside them, if that is near. */
function withoutScraps(lines: readonly Interval[]): Interval[] {
  const joined: Interval[] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    const hasScrap = last && [last, line].some(({ start, end }) => end - start < SCRAP_SECONDS);
    const joins = hasScrap && line.start - last.end < SCRAP_SECONDS && line.end - last.start <= LONGEST_SECONDS;
    if (joins) last.end = line.end;
    else joined.push({ ...line });
  }
  return joined;
}

/** From each line's first note to its last. A model that is short enough, or has no notes, is one line or none. */
export function linesOf({ notes, lyrics = [] }: Melody): Interval[] {
  if (notes.length === 0) return [];
  const breaks = wordBreaks(notes, lyrics);
  const hasWrittenLines = breaks.lastIndexOf('line') > 0;
  const starts = [0];
  for (let i = 1; i < notes.length; i++) {
    const rest = restBefore(notes, i);
    const isLongEnough = notes[i - 1].end - notes[starts[starts.length - 1]].start >= SHORTEST_SECONDS;
    const isLeftOver = notes[notes.length - 1].end - notes[i].start < SHORTEST_SECONDS;
    const isBreath = !hasWrittenLines && rest >= BREATH_SECONDS && isLongEnough && !isLeftOver;
    if (breaks[i] === 'line' || rest >= PAUSE_SECONDS || isBreath) starts.push(i);
  }

  /** A phrase ends on a rest or a long note, and a cut near the middle leaves no scrap. */
  const bestCut = (from: number, to: number): number => {
    const length = notes[to - 1].end - notes[from].start;
    const best = { at: from + 1, worth: Number.NEGATIVE_INFINITY };
    for (let at = from + 1; at < to; at++) {
      const offCentre = Math.abs((notes[at].start - notes[from].start) / length - 0.5);
      const held = notes[at].start - notes[at - 1].start;
      const worth = restBefore(notes, at) + held + WORTH[breaks[at]] - (offCentre > 0.35 ? 10 : 1) * offCentre;
      if (worth > best.worth) Object.assign(best, { at, worth });
    }
    return best.at;
  };
  const cut = (from: number, to: number): Interval[] => {
    const line = { start: notes[from].start, end: notes[to - 1].end };
    if (to - from < 2 || line.end - line.start <= LONGEST_SECONDS) return [line];
    const at = bestCut(from, to);
    return [...cut(from, at), ...cut(at, to)];
  };
  return withoutScraps(starts.flatMap((from, i) => cut(from, starts[i + 1] ?? notes.length)));
}

/** Without the "~" by which a chart holds a syllable over several notes. */
export const textOf = (lyrics: readonly Lyric[]): string => lyrics.map(({ text }) => text.replaceAll('~', '')).join('');

/** The words as they are shown, a row at a time. A row begins with each written line, and with each of `lines`. */
export function rowsOf(lyrics: readonly Lyric[], lines: readonly Interval[]): Lyric[][] {
  const rows: Lyric[][] = [];
  let next = 1;
  lyrics.forEach(({ time, text }, i) => {
    const before = next;
    while (next < lines.length && time >= lines[next].start - EARLY_SECONDS) next++;
    // A row that began in the rest before a line belongs to that line.
    const endsRow = i > 0 && next > before && rows[rows.length - 1][0].time < lines[next - 2].end - EARLY_SECONDS;
    if (beginsLine(lyrics, i) || endsRow) rows.push([]);
    rows[rows.length - 1].push({ time, text: text.replaceAll('\n', '') });
  });
  return rows.filter((row) => row.some(({ text }) => text.trim()));
}

/**
 * The mark of each line that was attempted whole, by its index. The notes' times count from `startSeconds`. Lines before
 * the first sung note and after the last were not attempted.
 */
export function markLines(lines: readonly Interval[], notes: readonly ComparedNote[], startSeconds = 0) {
  const marks = new Map<number, number>();
  const [first, last] = [notes.find(({ sung }) => sung), notes.findLast(({ sung }) => sung)];
  if (!first || !last) return marks;
  lines.forEach((line, index) => {
    const [start, end] = [line.start - startSeconds, line.end - startSeconds];
    const isSet = start > notes[0].start - EARLY_SECONDS && end < notes[notes.length - 1].end + EARLY_SECONDS;
    if (!isSet || end <= first.start + EARLY_SECONDS || start >= last.end - EARLY_SECONDS) return;
    marks.set(index, markOfNotes(notes.filter((note) => hasMiddleIn(note, { start, end }))));
  });
  return marks;
}
