// What the readers share: names that are fit to show, and the line that one voice could sing.
import { type MelodyNote, toFrame } from '../../practice/melody.ts';
import type { SongPart } from './song.ts';

const MAX_NAME_LENGTH = 60;
const MAX_TITLE_LENGTH = 200;

export const MELODY_NAME = /melod|mélod|vocal|voice|vox|voix|voz|gesang|canto|chant|lead\b|\bsing|sopran|\btune/i;

const oneLine = (text: string, maxLength: number) =>
  text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, maxLength) || undefined;

export const tidyName = (text = ''): string | undefined => oneLine(text, MAX_NAME_LENGTH);

export const tidyTitle = (text = ''): string | undefined => oneLine(text, MAX_TITLE_LENGTH);

/** Chinese, Japanese and Thai put no spaces between words. */
export const isSpacedScript = (word: string): boolean => !/[\u0e00-\u0e7f\u2e80-\u9fff\uf900-\uffff]$/.test(word);

/** The second "Violin" becomes "Violin (2)". */
export function withUniqueNames(parts: readonly SongPart[]): SongPart[] {
  const taken = new Set<string>();
  return parts.map((part) => {
    let { name } = part;
    for (let number = 2; taken.has(name); number++) name = `${part.name} (${number})`;
    taken.add(name);
    return { ...part, name };
  });
}

export const isAudible = ({ start, end, midi }: MelodyNote): boolean => toFrame(end) > toFrame(start) && midi > 0;

/**
 * The highest note of each chord, and nothing that sounds wholly beneath a held note.
 * Notes that begin within `chordSeconds` are a chord.
 */
export function topLine<Note extends MelodyNote>(notes: readonly Note[], chordSeconds: number): Note[] {
  const line: Note[] = [];
  for (const note of notes) {
    const last = line.at(-1);
    if (last && note.start - last.start < chordSeconds) {
      if (note.midi > last.midi || last.end <= note.start) line[line.length - 1] = { ...note, start: last.start };
    } else if (!last || note.midi >= last.midi || last.end - note.start < (note.end - note.start) / 2) {
      if (last) last.end = Math.min(last.end, note.start);
      line.push({ ...note });
    }
  }
  return line.filter(isAudible);
}

/** Leaves out `allNotes` where it would only repeat `notes`. */
export function soundingNotes(notes: MelodyNote[], all: readonly MelodyNote[]): Pick<SongPart, 'notes' | 'allNotes'> {
  const allNotes = all.filter(isAudible);
  const isSame = allNotes.length === notes.length && notes.every(({ end }, i) => end === allNotes[i].end);
  return isSame ? { notes } : { notes, allNotes };
}
