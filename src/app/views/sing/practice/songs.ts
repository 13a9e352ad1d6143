// Songs from MIDI and karaoke files, as they are kept. Later releases must go on reading this.
import { openSong } from '../../../../formats/songs/open-song.ts';
import type { Song as MidiSong, SongPart } from '../../../../formats/songs/song.ts';
import { isListOf } from '../../../../formats/tone-model.ts';
import { isNumbers, isRecord } from '../../../../formats/versioned-json.ts';
import type { Lyric } from '../../../../practice/melody.ts';
import type { Page } from '../../../page.ts';
import { Collection, newId } from '../../../storage/collection.ts';
import { MAX_NAME_LENGTH } from '../../../storage/take.ts';

export interface Song {
  id: string;
  name: string;
  /** For every part that has none of its own. */
  lyrics: readonly Lyric[];
  parts: SongPart[];
  /** The index of the part to sing. */
  part: number;
}

const isLyric = (lyric: unknown): lyric is Lyric =>
  isRecord(lyric) && Number.isFinite(lyric.time) && typeof lyric.text === 'string';

const isNote = (note: unknown): note is unknown => isRecord(note) && isNumbers([note.start, note.end, note.midi]);

const isPart = (part: unknown): part is SongPart =>
  isRecord(part) &&
  typeof part.name === 'string' &&
  isListOf(part.notes, isNote) &&
  part.notes.length > 0 &&
  isListOf(part.lyrics ?? [], isLyric);

const isSong = (song: unknown): boolean =>
  isRecord(song) &&
  typeof song.name === 'string' &&
  isListOf(song.lyrics, isLyric) &&
  isListOf(song.parts, isPart) &&
  song.parts[song.part as number] !== undefined;

function songOf({ title, parts, melodyPart }: MidiSong, fileName: string): Song {
  const { lyrics = [] } = parts[melodyPart];
  return {
    id: newId(),
    name: (title ?? fileName.replace(/(?<=.)\.\w{1,5}$/, '')).slice(0, MAX_NAME_LENGTH),
    lyrics,
    parts: parts.map(({ lyrics: own, ...part }) => (own === lyrics ? part : { ...part, lyrics: own })),
    part: melodyPart,
  };
}

export function createSongs(page: Page) {
  const songs = new Collection<Song>(page, { name: 'songs', version: 1, isValid: isSong, label: ({ name }) => name });

  /** Throws an Error that says why a file has no melody. A song that is opened again keeps its results. */
  async function importSong(file: File): Promise<{ id: string; warnings: string[] }> {
    const { song: midi } = await openSong([file]);
    const song = songOf(midi, file.name);
    const content = ({ lyrics, parts }: Song) => JSON.stringify([lyrics, parts]);
    const known = songs.items.peek().find((other) => other.name === song.name && content(other) === content(song));
    if (!known) void songs.put(song);
    return { id: (known ?? song).id, warnings: midi.warnings };
  }

  return { songs, importSong };
}
