// The way in to every kind of song file. Each reader is loaded when a file needs it.
import { encodingNamed } from './encodings.ts';
import { headOf, songKindOf } from './kinds.ts';
import { checkSongSize } from './limits.ts';
import type { ReadSongOptions, Song, SongFormat } from './song.ts';

type Reader = (bytes: Uint8Array, options: ReadSongOptions) => Promise<Song>;

const READERS: Record<SongFormat, () => Promise<Reader>> = {
  midi: async () => (await import('./midi/read-midi.ts')).readMidi,
  ultrastar: async () => (await import('./ultrastar.ts')).readUltraStar,
  musicxml: async () => (await import('./musicxml/read-musicxml.ts')).readMusicXml,
};

function checkOptions({ encoding: name, verse }: ReadSongOptions): ReadSongOptions {
  const encoding = name === undefined ? undefined : encodingNamed(String(name));
  if (name !== undefined && !encoding) {
    throw new RangeError(`There is no encoding "${name}". Try utf-8, windows-1252, windows-1251 or gb18030.`);
  }
  if (verse !== undefined && !(Number.isInteger(verse) && verse >= 1)) {
    throw new RangeError(`verse must be a whole number from 1 up, not ${JSON.stringify(verse)}.`);
  }
  return { encoding, verse };
}

/** One file that is not a zip. Rejects with a message that is fit to show. */
export async function readSongFile(file: Blob, options: ReadSongOptions = {}): Promise<Song> {
  const checked = checkOptions(options);
  const kind = songKindOf(await headOf(file));
  if (kind === undefined || kind === 'zip') {
    const what = file.size === 0 ? 'This file is empty' : 'This is not a song file';
    throw new Error(`${what}. Choose a MIDI or karaoke file, an UltraStar chart or a MusicXML score.`);
  }
  checkSongSize(kind, file.size);
  return (await READERS[kind]())(new Uint8Array(await file.arrayBuffer()), checked);
}
