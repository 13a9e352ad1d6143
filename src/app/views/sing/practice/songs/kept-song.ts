// A song as it is kept. Later releases must go on reading this.
import type { Song, SongFormat, SongPart } from '../../../../../formats/songs/song.ts';
import { isListOf } from '../../../../../formats/tone-model.ts';
import { isNumbers, isRecord } from '../../../../../formats/versioned-json.ts';
import { type Lyric, type Melody, mapPitches, melodyRange } from '../../../../../practice/melody.ts';
import type { CollectionOptions } from '../../../../storage/collection.ts';
import { isFileId } from '../../../../storage/song-files.ts';
import { MAX_NAME_LENGTH } from '../../../../storage/take.ts';

export interface KeptSong {
  id: string;
  name: string;
  /** The melody of a `recording` was found by ear. Its MIDI numbers are for an A4 of 440 Hz. */
  format: SongFormat | 'recording';
  /** For every part that has none of its own. */
  lyrics: readonly Lyric[];
  parts: SongPart[];
  /** The index of the part to sing. */
  part: number;
  /** Ids of song files: the recording, and the song's own file if its words can be read in another way. */
  files: { audio?: string; source?: string };
  /** Whether more than the melody sounds in its recording. */
  hasBand?: boolean;
  /** What its recording is called, whether or not that is here. */
  audioName?: string;
  encoding?: string;
  verseCount?: number;
  /** Counted from 1. */
  verse?: number;
}

const isLyric = (lyric: unknown): lyric is Lyric =>
  isRecord(lyric) && Number.isFinite(lyric.time) && typeof lyric.text === 'string';

const isNote = (note: unknown): note is unknown => isRecord(note) && isNumbers([note.start, note.end, note.midi]);

const isPart = (part: unknown): part is SongPart =>
  isRecord(part) &&
  typeof part.name === 'string' &&
  isListOf(part.notes, isNote) &&
  isListOf(part.allNotes ?? [], isNote) &&
  (part.line === undefined ? part.notes.length > 0 : isNumbers(part.line) && part.line.some(Boolean)) &&
  isListOf(part.lyrics ?? [], isLyric);

const isSong = (song: unknown): boolean =>
  isRecord(song) &&
  [song.name, song.format, song.audioName ?? '', song.encoding ?? ''].every((text) => typeof text === 'string') &&
  isNumbers([song.verseCount ?? 1, song.verse ?? 1]) &&
  isRecord(song.files) &&
  Object.values(song.files).every(isFileId) &&
  isListOf(song.lyrics, isLyric) &&
  isListOf(song.parts, isPart) &&
  song.parts[song.part as number] !== undefined;

export const SONGS: CollectionOptions<KeptSong> = {
  name: 'songs',
  version: 2,
  isValid: isSong,
  label: ({ name }) => name,
  // Version 1 came only from MIDI files, and kept none.
  upgrade: (song) => ({ ...(song as object), format: 'midi', files: {} }),
};

export function melodyOf(song: KeptSong, part = song.part): Melody {
  const { notes, line, beatSeconds, lyrics = song.lyrics } = song.parts[part] ?? song.parts[0];
  return { notes, line, beatSeconds, lyrics };
}

const nameOfFile = (fileName: string) => fileName.replace(/^.*\//, '').replace(/(?<=.)\.\w{1,8}$/, '');

/** The middle of a melody that anyone could sing lies here: from A2 to E5. */
const SUNG_MIDDLE = { low: 45, high: 76, usual: 62 };

/** A chart's octave means nothing, and some are written far outside any voice. */
function inSungOctave(part: SongPart): SongPart {
  const { low, high } = melodyRange(part);
  const middle = (low + high) / 2;
  if (middle >= SUNG_MIDDLE.low && middle <= SUNG_MIDDLE.high) return part;
  const { notes } = mapPitches(part, (midi) => midi + 12 * Math.round((SUNG_MIDDLE.usual - middle) / 12));
  return { ...part, notes };
}

/** What a song's file decides. */
export function readingOf(song: Song, fileName: string): Omit<KeptSong, 'id' | 'files'> {
  const { format, title, melodyPart, anyOctave, audioName, encoding, verseCount } = song;
  const { lyrics = [] } = song.parts[melodyPart];
  const shared = JSON.stringify(lyrics);
  const parts = song.parts.map(({ lyrics: own = [], ...part }) =>
    JSON.stringify(own) === shared ? part : { ...part, lyrics: own },
  );
  return {
    name: (title ?? nameOfFile(fileName)).slice(0, MAX_NAME_LENGTH) || 'Untitled',
    format,
    lyrics,
    parts: anyOctave ? parts.map(inSungOctave) : parts,
    part: melodyPart,
    ...(format === 'ultrastar' && { hasBand: true }),
    ...(audioName && { audioName }),
    ...(encoding && { encoding }),
    ...(verseCount && { verseCount }),
  };
}

/** A cent is as fine as anyone sings, and the other digits would treble the song's size. */
const toCent = (midi: number) => Math.round(100 * midi) / 100;

export function songByEar(melody: Melody, hasBand: boolean, fileName: string): Omit<KeptSong, 'id' | 'files'> {
  const { notes, line } = mapPitches(melody, toCent);
  return {
    name: nameOfFile(fileName).slice(0, MAX_NAME_LENGTH) || 'Untitled',
    format: 'recording',
    lyrics: [],
    // With a band, what lies between the notes is as likely an instrument as a slide of the voice.
    parts: [{ name: 'Melody', notes, ...(line && !(hasBand && notes.length > 0) && { line }) }],
    part: 0,
    hasBand,
    audioName: fileName.replace(/^.*\//, ''),
  };
}
