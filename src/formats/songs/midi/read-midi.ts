// Reads a MIDI or karaoke file as parts that one voice could sing, and guesses which is the melody.
import { mean, sum } from '../../../contour/statistics.ts';
import { guessEncoding } from '../encodings.ts';
import { checkPartCount, checkSongLength, counted, MAX_MIDI_MESSAGES } from '../limits.ts';
import { isAudible, MELODY_NAME, soundingNotes, tidyName, tidyTitle, topLine, withUniqueNames } from '../parts.ts';
import type { ReadSongOptions, Song, SongPart } from '../song.ts';
import { bendNotes, bendsOf } from './bends.ts';
import type { MidiEvent } from './events.ts';
import { keyPresses } from './notes.ts';
import { type MidiTracks, readMidiTracks, USUAL_BEAT_SECONDS } from './tracks.ts';
import { karaokeTitles, lyricsIn, shownText, textDecoderFor, trackName } from './words.ts';

const DRUM_CHANNEL = 9;
/** Notes that begin this close together are a chord. */
const CHORD_SECONDS = 0.03;
const BACKING_NAME = /bass|drum|perc|chord|accomp|back|harmon|pad\b|left/i;

/** What one track sends to one channel. */
interface Strand {
  track: number;
  channel: number;
  /** Strands with the same destination play the same instrument. */
  destination: string;
  events: MidiEvent[];
  hasNotes: boolean;
}

function strandsOf({ tracks, independent }: MidiTracks): Strand[] {
  return tracks.flatMap((events, track) => {
    const port = independent ? track : (events.find((event) => event.type === 'port')?.port ?? 0);
    const strands = new Map<number, Strand>();
    for (const event of events) {
      if (!('channel' in event)) continue;
      const { channel } = event;
      const strand = strands.get(channel) ?? {
        track,
        channel,
        destination: `${port} ${channel}`,
        events: [],
        hasNotes: false,
      };
      // The parts of a track are listed in the order in which they enter.
      if (event.type === 'noteOn' && !strand.hasNotes) strands.delete(channel);
      strands.set(channel, strand);
      strand.events.push(event);
      strand.hasNotes ||= event.type === 'noteOn';
    }
    return [...strands.values()];
  });
}

/** The top line is chosen by the keys alone: under the pedal, a falling tune sounds beneath its own first note. */
function notesOf(events: readonly MidiEvent[], endSeconds: number) {
  const presses = keyPresses(events, endSeconds);
  const bends = bendsOf(events);
  const line = topLine(presses, CHORD_SECONDS).map((note, i, notes) => ({
    ...note,
    end: Math.min(note.dampedAt, notes[i + 1]?.start ?? note.dampedAt),
  }));
  const all = presses.map((note) => ({ ...note, end: note.dampedAt }));
  return soundingNotes(bendNotes(line, bends).filter(isAudible), bendNotes(all, bends));
}

function beatSecondsAtStart(tracks: readonly MidiEvent[][]): number {
  const events = tracks.flatMap((track) => track.filter(({ type }) => type === 'noteOn' || type === 'tempo'));
  events.sort((a, b) => a.seconds - b.seconds);
  const firstNote = events.find(({ type }) => type === 'noteOn')?.seconds ?? 0;
  const tempo = events.findLast((event) => event.type === 'tempo' && event.seconds <= firstNote);
  return tempo?.type === 'tempo' ? tempo.beatSeconds : USUAL_BEAT_SECONDS;
}

/** Signs of a melody: its name, words that fall on its notes, single notes, a singable height, and steps. */
function melodyLikelihood({ name, notes, allNotes = notes, lyrics = [] }: SongPart, mostNotes: number): number {
  const tenths = (seconds: number) => Math.round(10 * seconds);
  const starts = new Set(notes.map(({ start }) => tenths(start)));
  const matches = lyrics.filter(({ time }) => starts.has(tenths(time))).length;
  const height = mean(notes.map(({ midi }) => midi));
  const steps = notes.slice(1).map(({ midi }, i) => Math.abs(midi - notes[i].midi));
  return (
    (BACKING_NAME.test(name) ? -2 : MELODY_NAME.test(name) ? 3 : 0) +
    (12 * matches) / (lyrics.length + notes.length) +
    (2 * notes.length) / Math.max(notes.length, allNotes.length) +
    2 * Math.min(1, (4 * notes.length) / mostNotes) -
    Math.max(0, 60 - height, height - 81) / 5 +
    (2 * steps.filter((step) => step > 0 && step <= 2).length) / notes.length +
    height / 100
  );
}

function partsOf(file: MidiTracks, strands: readonly Strand[], decode: (text: string) => string): SongPart[] {
  const { tracks, independent } = file;
  const played = strands.filter(({ hasNotes, channel }) => hasNotes && channel !== DRUM_CHANNEL);
  checkPartCount('midi', played.length);
  const about = (own: readonly MidiEvent[][]) => ({
    lyrics: lyricsIn(own, decode),
    beatSeconds: beatSecondsAtStart(own),
  });
  const shared = about(tracks);
  // A channel's pedal and bends may have a track of their own.
  const heardBy = (own: Strand) => [
    ...strands.filter((other) => other.destination === own.destination && !other.hasNotes),
    own,
  ];
  if (sum(played.flatMap(heardBy).map(({ events }) => events.length)) > MAX_MIDI_MESSAGES) {
    throw new Error(
      `A MIDI file’s parts may have up to ${counted(MAX_MIDI_MESSAGES)} messages. Export only the melody.`,
    );
  }
  return played.map((strand) => {
    const { track, channel } = strand;
    const title = tidyName(decode(trackName(tracks[track]) ?? '')) ?? `Track ${track + 1}`;
    const isAlone = played.filter((other) => other.track === track).length === 1;
    const heard = heardBy(strand)
      .flatMap(({ events }) => events)
      .sort((a, b) => a.tick - b.tick);
    // In a choir's file, each voice has its own words.
    const own = about([tracks[track]]);
    const hasOwnWords =
      own.lyrics.length < shared.lyrics.length ? 4 * own.lyrics.length > shared.lyrics.length : own.lyrics.length > 0;
    return {
      name: isAlone ? title : `${title}, channel ${channel + 1}`,
      ...notesOf(heard, tracks[track].at(-1)?.seconds ?? 0),
      ...(independent ? own : { ...shared, ...(hasOwnWords && { lyrics: own.lyrics }) }),
    };
  });
}

/** Rejects with an Error that says why a file has no melody. */
export async function readMidi(bytes: Uint8Array, options: ReadSongOptions = {}): Promise<Song> {
  const file = readMidiTracks(bytes);
  const { tracks, warnings } = file;
  const encoding = options.encoding ?? (await guessEncoding(shownText(tracks)));
  const decode = textDecoderFor(encoding);
  const strands = strandsOf(file);
  const parts = partsOf(file, strands, decode).filter(({ notes }) => notes.length > 0);
  if (parts.length === 0) {
    const hasDrums = strands.some(({ hasNotes, channel }) => hasNotes && channel === DRUM_CHANNEL);
    const why = hasDrums ? 'it has only drums' : 'it has no notes';
    throw new Error([`This MIDI file has no melody: ${why}.`, ...warnings, 'Choose another file.'].join(' '));
  }
  for (const { notes, allNotes = notes } of parts) for (const { end } of allNotes) checkSongLength('midi', end);
  const mostNotes = Math.max(...parts.map(({ notes }) => notes.length));
  const likelihoods = parts.map((part) => melodyLikelihood(part, mostNotes));
  const melodyPart = likelihoods.indexOf(Math.max(...likelihoods));
  const [title, artist] = karaokeTitles(tracks).map((text) => tidyTitle(decode(text)));
  return {
    format: 'midi',
    title,
    artist,
    parts: withUniqueNames(parts),
    melodyPart,
    anyOctave: false,
    encoding,
    warnings,
  };
}
