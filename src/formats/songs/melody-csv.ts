// A part of a song as a table: a row for each note, with the syllable that is sung on it.
import { asciiNoteName } from '../../contour/note-names.ts';
import type { Melody } from '../../practice/melody.ts';
import { csvText, fixed } from '../csv.ts';
import type { SongFormat } from './song.ts';

/** A karaoke file's words were tapped in by hand, a little early or late. In a chart or a score they are exact. */
const leewaySeconds = (format?: SongFormat) => (format === 'midi' ? 0.25 : 1e-6);

/** A syllable belongs to the note that begins nearest to it, or else to the one that is sounding. */
function syllablesOf({ notes, lyrics = [] }: Melody, leeway: number): string[] {
  const syllables = notes.map(() => '');
  let index = 0;
  for (const { time, text } of lyrics) {
    while (notes[index + 1]?.start <= time) index++;
    const distanceTo = (note: number) => Math.abs((notes[note]?.start ?? Number.POSITIVE_INFINITY) - time);
    const nearest = distanceTo(index + 1) < distanceTo(index) ? index + 1 : index;
    if (distanceTo(nearest) <= leeway) syllables[nearest] += text;
    else if (time >= notes[index]?.start && time < notes[index].end - 1e-6) syllables[index] += text;
  }
  return syllables.map((text) => text.replace(/\s+/g, ' ').trim());
}

export function melodyCsv(melody: Melody, format?: SongFormat, isRaw = false): string {
  const syllables = syllablesOf(melody, leewaySeconds(format));
  const rows = melody.notes.map(
    ({ start, end, midi }, i) =>
      `${[fixed(start, 3), fixed(end, 3), Number(midi.toFixed(2)), csvText(syllables[i], isRaw), asciiNoteName(midi)]}\n`,
  );
  return `start,end,midi,lyric,note\n${rows.join('')}`;
}
