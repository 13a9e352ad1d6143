// Plays one part of a score: each of its voices, with ties joined and with the verse that each time through calls for.
import type { Lyric, MelodyNote } from '../../../practice/melody.ts';
import { checkPartCount } from '../limits.ts';
import { type Bar, SLACK_QUARTERS, type WrittenNote } from './bars.ts';
import type { TimedBar } from './timeline.ts';

export interface Voice {
  /** In order of their starts. */
  notes: MelodyNote[];
  lyrics: Lyric[];
}

interface Singer extends Voice {
  verse?: number;
  isAtLineStart?: boolean;
}

interface OpenTie {
  note: MelodyNote;
  voice: string;
  endQuarters: number;
}

const versesIn = (notes: readonly WrittenNote[] = []) =>
  [...new Set(notes.flatMap(({ syllables }) => [...syllables.keys()]))].sort((a, b) => a - b);

/** The numbers of a part's verses, in order. */
export const versesOf = (bars: readonly Bar[]): number[] => versesIn(bars.flatMap(({ notes }) => notes));

/** A refrain or an ending has one line of words, whatever its number. */
function verseToSing(bars: readonly Bar[], index: number, voice: string, wanted: number): number | undefined {
  const [before, here, after] = [index - 1, index, index + 1].map((i) =>
    versesIn(bars[i]?.notes.filter((note) => note.voice === voice)),
  );
  const isHeldThrough =
    before.includes(wanted) && after.includes(wanted) && before.includes(here[0]) && after.includes(here[0]);
  return here.includes(wanted) || isHeldThrough ? wanted : here[0];
}

function sing(singer: Singer, { syllables }: WrittenNote, time: number): void {
  const syllable = syllables.get(singer.verse ?? 1);
  const last = singer.lyrics.at(-1);
  if (!syllable || last?.time === time) return;
  singer.lyrics.push({ time, text: (singer.isAtLineStart && last ? '\n' : '') + syllable.text });
  singer.isAtLineStart = syllable.endsLine;
}

/** The voices, in the order of their numbers. `firstVerse` counts from 1. */
export function playVoices(bars: readonly Bar[], played: readonly TimedBar[], firstVerse: number): Voice[] {
  const singers = new Map<string, Singer>();
  const verses = versesOf(bars);
  const ties = new Map<number, OpenTie[]>();
  for (const [order, { index, pass, quartersBefore, secondsAt }] of played.entries()) {
    const hasJumped = order > 0 && played[order - 1].index !== index - 1;
    const wanted = verses[(firstVerse + pass - 2) % verses.length];
    const entered = new Set<string>();
    for (const written of bars[index]?.notes ?? []) {
      const { at, quarters, midi, voice, beginsTie, endsTie, syllables } = written;
      const singer: Singer = singers.get(voice) ?? { notes: [], lyrics: [] };
      singers.set(voice, singer);
      checkPartCount('musicxml', singers.size);
      if (!entered.has(voice)) singer.verse = verseToSing(bars, index, voice, wanted);
      entered.add(voice);
      const [start, end] = [secondsAt(at), secondsAt(at + quarters)];
      sing(singer, written, start);
      if (midi === undefined) continue;
      const open = (ties.get(midi) ?? [])
        .filter(({ endQuarters }) => endQuarters > quartersBefore + at - SLACK_QUARTERS)
        .slice(-8);
      const touching = open.filter(({ endQuarters }) => endQuarters < quartersBefore + at + SLACK_QUARTERS);
      // Some programs leave out the end of a tie. A tie may also pass from one voice to another.
      const mayBeTied = endsTie || (syllables.size === 0 && !(hasJumped && at === 0));
      const tie = mayBeTied
        ? (touching.find((one) => one.voice === voice) ?? (endsTie ? touching[0] : undefined))
        : undefined;
      const note = tie?.note ?? { start, end, midi };
      if (tie) note.end = end;
      else singer.notes.push(note);
      const begun = beginsTie ? [{ note, voice, endQuarters: quartersBefore + at + quarters }] : [];
      ties.set(midi, [...open.filter((one) => one !== tie), ...begun]);
    }
  }
  return [...singers]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([, { notes, lyrics }]) => ({ notes, lyrics }))
    .filter(({ notes }) => notes.length > 0);
}
