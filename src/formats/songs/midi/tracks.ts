// A standard MIDI file as tracks of events timed in seconds. Other programs wrap such files, pad them and cut them short.
import { textAt, viewOf } from '../../audio/byte-source.ts';
import { midiHeaderAt } from '../kinds.ts';
import { checkNoteCount } from '../limits.ts';
import { type MidiEvent, parseTrack } from './events.ts';

export interface MidiTracks {
  tracks: MidiEvent[][];
  /** Format 2: each track is a piece of its own. */
  independent: boolean;
  warnings: string[];
}

export const USUAL_BEAT_SECONDS = 0.5;
/** Bounds the work that a file of nothing but track headers can cause. */
const MAX_TRACKS = 1024;

/** Tracks that play together share their changes of tempo, whichever track holds them. */
function setSeconds(tracks: readonly MidiEvent[][], division: number): void {
  const isTimecode = division >= 0x8000;
  const frameRate = 0x100 - (division >> 8);
  let secondsPerTick = isTimecode
    ? 1 / ((frameRate === 29 ? 29.97 : frameRate) * (division & 0xff))
    : USUAL_BEAT_SECONDS / division;
  let change = { tick: 0, seconds: 0 };
  for (const event of tracks.flat().sort((a, b) => a.tick - b.tick)) {
    event.seconds = change.seconds + (event.tick - change.tick) * secondsPerTick;
    if (event.type !== 'tempo' || isTimecode) continue;
    secondsPerTick = event.beatSeconds / division;
    change = event;
  }
}

export function readMidiTracks(bytes: Uint8Array): MidiTracks {
  const start = midiHeaderAt(bytes);
  if (start === undefined) throw new Error('This is not a MIDI file. Export the song as .mid or .kar.');
  const view = viewOf(bytes);
  const division = start + 14 <= bytes.length ? view.getUint16(start + 12) : 0;
  if (division === 0 || (division >= 0x8000 && (division & 0xff) === 0)) {
    throw new Error('This MIDI file’s header is damaged. Download or export it again.');
  }
  const tracks: MidiEvent[][] = [];
  const warnings: string[] = [];
  let noteCount = 0;
  // Searching for each track also passes over chunks of other kinds, and padding.
  for (let at = start + 14; at + 8 <= bytes.length;) {
    if (bytes[at] !== 0x4d || textAt(bytes, at) !== 'MTrk') {
      at++;
      continue;
    }
    if (tracks.length === MAX_TRACKS) throw new Error(`A MIDI file may have up to ${MAX_TRACKS} tracks. Export fewer.`);
    const end = at + 8 + view.getUint32(at + 4);
    const { events, state, length } = parseTrack(bytes.subarray(at + 8, end));
    tracks.push(events);
    noteCount += events.filter(({ type }) => type === 'noteOn').length;
    checkNoteCount('midi', noteCount);
    if (state !== 'whole' && end > bytes.length) warnings.push(`The file is cut short in track ${tracks.length}.`);
    else if (state === 'damaged') warnings.push(`Track ${tracks.length} is damaged, and only its start was read.`);
    // Some programs write too great a length.
    at = state === 'whole' && textAt(bytes, end) !== 'MTrk' ? at + 8 + length : end;
  }
  const independent = view.getUint16(start + 8) === 2;
  for (const together of independent ? tracks.map((track) => [track]) : [tracks]) setSeconds(together, division);
  return { tracks, independent, warnings };
}
