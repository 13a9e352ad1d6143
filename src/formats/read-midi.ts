// Reads a MIDI or karaoke file as parts that one voice could sing, and guesses which is the melody.
import { mean } from '../contour/statistics.ts';
import { type Lyric, type Melody, type MelodyNote, toFrame } from '../practice/melody.ts';
import { karaokeTitle, lyricsIn, textDecoderFor } from './midi-text.ts';
import { readMidiTracks, type TimedEvent } from './midi-tracks.ts';

/** One channel of one track. */
export interface SongPart extends Melody {
  name: string;
}

export interface MidiSong {
  /** A karaoke file's own. */
  title?: string;
  parts: SongPart[];
  /** The index of the part most likely to be the melody. */
  melodyPart: number;
  warnings: string[];
}

const MAX_MIDI_BYTES = 4 * 2 ** 20;
const MAX_SONG_SECONDS = 2 * 3600;
const DRUM_CHANNEL = 9;
/** Notes that begin this close together are a chord. */
const CHORD_SECONDS = 0.03;
const MELODY_NAME = /melod|mélod|vocal|voice|vox|voix|voz|gesang|canto|chant|lead\b|\bsing|sopran|\btune/i;
const BACKING_NAME = /bass|drum|perc|chord|accomp|back|harmon|pad\b|left/i;

export function checkMidiSize(bytes: number): void {
  if (bytes <= MAX_MIDI_BYTES) return;
  throw new Error(`A MIDI file may have up to ${MAX_MIDI_BYTES / 2 ** 20} MiB. Export only the track with the melody.`);
}

/** A note that is never released ends with the next on its key, or with its track. */
function notesByChannel(track: readonly TimedEvent[]): Map<number, MelodyNote[]> {
  const channels = new Map<number, MelodyNote[]>();
  const sounding = new Map<number, MelodyNote[]>();
  const end = track.at(-1)?.seconds ?? 0;
  for (const event of track) {
    if ((event.type !== 'noteOn' && event.type !== 'noteOff') || !(event.noteNumber > 0)) continue;
    const { channel, noteNumber: midi, seconds } = event;
    const key = 256 * channel + midi;
    // A repeated note may be struck just before the last one is released.
    const held = (sounding.get(key) ?? []).slice(-3);
    if (event.type === 'noteOff') {
      const note = held.shift();
      if (note) note.end = seconds;
    } else {
      const note = { start: seconds, end, midi };
      held.push(note);
      if (!channels.has(channel)) channels.set(channel, []);
      channels.get(channel)?.push(note);
    }
    sounding.set(key, held);
  }
  return channels;
}

/** The top line: the highest note of each chord, and nothing that sounds wholly beneath a held note. */
function topLine(notes: readonly MelodyNote[]): MelodyNote[] {
  const line: MelodyNote[] = [];
  for (const note of notes) {
    const last = line.at(-1);
    if (last && note.start - last.start < CHORD_SECONDS) {
      if (note.midi > last.midi || last.end <= note.start) line[line.length - 1] = { ...note, start: last.start };
    } else if (!last || note.midi >= last.midi || last.end - note.start < (note.end - note.start) / 2) {
      if (last) last.end = Math.min(last.end, note.start);
      line.push({ ...note });
    }
  }
  return line.filter(({ start, end }) => toFrame(end) > toFrame(start));
}

/** Signs of a melody: its name, words that fall on its notes, single notes, a singable height, and steps. */
function melodyLikelihood({ name, notes, lyrics = [] }: SongPart, allNotes: number, mostNotes: number): number {
  const tenths = (seconds: number) => Math.round(10 * seconds);
  const starts = new Set(notes.map(({ start }) => tenths(start)));
  const matches = lyrics.filter(({ time }) => starts.has(tenths(time))).length;
  const height = mean(notes.map(({ midi }) => midi));
  const steps = notes.slice(1).map(({ midi }, i) => Math.abs(midi - notes[i].midi));
  return (
    (BACKING_NAME.test(name) ? -2 : MELODY_NAME.test(name) ? 3 : 0) +
    (12 * matches) / (lyrics.length + notes.length) +
    (2 * notes.length) / allNotes +
    2 * Math.min(1, (4 * notes.length) / mostNotes) -
    Math.max(0, 60 - height, height - 81) / 5 +
    (2 * steps.filter((step) => step > 0 && step <= 2).length) / notes.length +
    height / 100
  );
}

/** Throws an Error that says why a file has no melody. */
export function readMidi(bytes: Uint8Array): MidiSong {
  checkMidiSize(bytes.length);
  const { tracks, independent, warnings } = readMidiTracks(bytes);
  const decode = textDecoderFor(tracks.flat());
  const about = (own: readonly TimedEvent[][]): { lyrics: Lyric[]; beatSeconds: number } => {
    const events = own.flat().sort((a, b) => a.seconds - b.seconds);
    const firstNote = events.find(({ type }) => type === 'noteOn')?.seconds ?? 0;
    const tempo = events.findLast((event) => event.type === 'setTempo' && event.seconds <= firstNote);
    const microseconds = tempo?.type === 'setTempo' ? tempo.microsecondsPerBeat : 0;
    return { lyrics: lyricsIn(own, decode), beatSeconds: microseconds / 1e6 || 0.5 };
  };
  const shared = independent ? undefined : about(tracks);
  let hasDrums = false;
  const found = tracks.flatMap((track, index) => {
    const channels = notesByChannel(track);
    const named = track.find((event) => event.type === 'trackName' || event.type === 'instrumentName');
    const title =
      (named && 'text' in named && decode(named.text).replace(/\s+/g, ' ').trim().slice(0, 60)) || `Track ${index + 1}`;
    if (channels.delete(DRUM_CHANNEL)) hasDrums = true;
    return [...channels].map(([channel, notes]) => {
      const name = channels.size > 1 ? `${title}, channel ${channel + 1}` : title;
      return { part: { name, notes: topLine(notes), ...(shared ?? about([track])) }, allNotes: notes.length };
    });
  });
  const sung = found.filter(({ part }) => part.notes.length > 0);
  if (sung.length === 0) {
    const why = hasDrums ? 'it has only drums' : 'it has no notes';
    throw new Error([`This MIDI file has no melody: ${why}.`, ...warnings, 'Choose another file.'].join(' '));
  }
  if (sung.some(({ part }) => part.notes[part.notes.length - 1].end > MAX_SONG_SECONDS)) {
    throw new Error(`A MIDI file may last up to ${MAX_SONG_SECONDS / 3600} hours. Export a shorter passage.`);
  }
  const mostNotes = sung.reduce((most, { part }) => Math.max(most, part.notes.length), 0);
  const likelihoods = sung.map(({ part, allNotes }) => melodyLikelihood(part, allNotes, mostNotes));
  const melodyPart = likelihoods.reduce((best, value, i) => (value > likelihoods[best] ? i : best), 0);
  const title = decode(karaokeTitle(tracks) ?? '').trim() || undefined;
  return { title, parts: sung.map(({ part }) => part), melodyPart, warnings };
}
