// What a song file may hold. docs/song-files.md states these.
import type { SongFormat } from './song.ts';

const MIB = 2 ** 20;

const FORMATS: Record<SongFormat, { noun: string; maxBytes: number }> = {
  midi: { noun: 'A MIDI file', maxBytes: 4 * MIB },
  ultrastar: { noun: 'An UltraStar chart', maxBytes: 4 * MIB },
  musicxml: { noun: 'A MusicXML score', maxBytes: 32 * MIB },
};

/** An hour of a full orchestra has fewer. */
const MAX_NOTES = 150_000;
const MAX_HOURS = 2;
export const MAX_PARTS = 256;
export const MAX_VERSES = 99;
/** Notes, bends and controllers, counted once for each part that they act on. */
export const MAX_MIDI_MESSAGES = 2_000_000;
export const MAX_XML_DEPTH = 64;
export const MAX_XML_ELEMENTS = 1_500_000;
export const MAX_PLAYED_BARS = 20_000;
export const MAX_ZIP_ENTRIES = 2000;
export const MAX_ZIPPED_AUDIO_BYTES = 512 * MIB;

export const counted = (count: number): string => count.toLocaleString('en');

export function checkSongSize(format: SongFormat, bytes: number): void {
  const { noun, maxBytes } = FORMATS[format];
  if (bytes > maxBytes) throw new Error(`${noun} may have up to ${maxBytes / MIB} MiB. Export only the melody.`);
}

export function checkNoteCount(format: SongFormat, count: number): void {
  if (count <= MAX_NOTES) return;
  throw new Error(`${FORMATS[format].noun} may have up to ${counted(MAX_NOTES)} notes. Export only the melody.`);
}

export function checkPartCount(format: SongFormat, count: number): void {
  if (count > MAX_PARTS) throw new Error(`${FORMATS[format].noun} may have up to ${MAX_PARTS} parts. Export fewer.`);
}

export function checkSongLength(format: SongFormat, seconds: number): void {
  if (seconds <= MAX_HOURS * 3600) return;
  throw new Error(`${FORMATS[format].noun} may last up to ${MAX_HOURS} hours. Export a shorter passage.`);
}
