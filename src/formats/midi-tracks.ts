// A standard MIDI file as tracks of events timed in seconds. The library parses a track; this copes with the file
// around it, which other programs wrap, pad and cut short.
import { type MidiEvent, parseMidi } from 'midi-file';
import { textAt } from './audio/byte-source.ts';

export type TimedEvent = MidiEvent & { seconds: number };

export interface MidiTracks {
  tracks: TimedEvent[][];
  /** Format 2: each track is a piece of its own. */
  independent: boolean;
  warnings: string[];
}

/** Room for a RIFF or MacBinary wrapper. */
export const MIDI_HEAD_BYTES = 132;
/** An hour of a full orchestra has fewer. */
const MAX_NOTES = 150_000;
const USUAL_MICROSECONDS_PER_BEAT = 500_000;

const headerAt = (bytes: Uint8Array) => [0, 20, 128].find((at) => textAt(bytes, at) === 'MThd');

export const isMidi = (head: Uint8Array): boolean => headerAt(head) !== undefined;

/** The library follows a length that has overflowed backwards, for ever. */
class ForwardBytes extends Uint8Array {
  override slice(start = 0, end = this.length) {
    if (end < start) throw new RangeError('A length is damaged.');
    return super.slice(start, end);
  }
}

/** Undefined if the track is damaged. */
function parseTrack(data: Uint8Array): MidiEvent[] | undefined {
  const head = new TextEncoder().encode('MThd\0\0\0\x06\0\0\0\x01\0\x01MTrk\0\0\0\0');
  const file = new ForwardBytes(head.length + data.length);
  file.set(head);
  file.set(data, head.length);
  new DataView(file.buffer).setUint32(head.length - 4, data.length);
  try {
    const [events] = parseMidi(file).tracks;
    const end = events.findIndex(({ type }) => type === 'endOfTrack');
    return events.some(({ deltaTime }) => deltaTime < 0) ? undefined : events.slice(0, end < 0 ? undefined : end + 1);
  } catch {
    return undefined;
  }
}

/** Tracks that play together share their changes of tempo, whichever track holds them. */
function withSeconds(tracks: readonly MidiEvent[][], division: number): TimedEvent[][] {
  const isTimecode = division >= 0x8000;
  const frameRate = 0x100 - (division >> 8);
  const ticked = tracks.map((events) => {
    let tick = 0;
    return events.map((event) => {
      tick += event.deltaTime;
      return Object.assign(event, { tick, seconds: 0 });
    });
  });
  let secondsPerTick = isTimecode
    ? 1 / ((frameRate === 29 ? 29.97 : frameRate) * (division & 0xff))
    : USUAL_MICROSECONDS_PER_BEAT / 1e6 / division;
  let change = { tick: 0, seconds: 0 };
  for (const event of ticked.flat().sort((a, b) => a.tick - b.tick)) {
    event.seconds = change.seconds + (event.tick - change.tick) * secondsPerTick;
    if (event.type !== 'setTempo' || isTimecode || !(event.microsecondsPerBeat > 0)) continue;
    secondsPerTick = event.microsecondsPerBeat / 1e6 / division;
    change = event;
  }
  return ticked;
}

export function readMidiTracks(bytes: Uint8Array): MidiTracks {
  const start = headerAt(bytes);
  if (start === undefined) throw new Error('This is not a MIDI file. Export the song as .mid or .kar.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const division = start + 14 <= bytes.length ? view.getUint16(start + 12) : 0;
  if (division === 0 || (division >= 0x8000 && (division & 0xff) === 0)) {
    throw new Error('This MIDI file’s header is damaged. Download or export it again.');
  }
  const tracks: MidiEvent[][] = [];
  const warnings: string[] = [];
  let noteCount = 0;
  // Searching for each track also passes over chunks of other kinds, and padding.
  for (let at = start + 14; at + 8 <= bytes.length; ) {
    if (bytes[at] !== 0x4d || textAt(bytes, at) !== 'MTrk') {
      at++;
      continue;
    }
    const end = at + 8 + view.getUint32(at + 4);
    const events = parseTrack(bytes.subarray(at + 8, end));
    tracks.push(events ?? []);
    noteCount += events?.filter(({ type }) => type === 'noteOn').length ?? 0;
    if (noteCount > MAX_NOTES) {
      const limit = MAX_NOTES.toLocaleString('en');
      throw new Error(`A MIDI file may have up to ${limit} notes. Export only the track with the melody.`);
    }
    const isWhole = events?.at(-1)?.type === 'endOfTrack';
    if (!events) warnings.push(`Track ${tracks.length} is damaged, and was left out.`);
    else if (end > bytes.length && !isWhole) warnings.push(`The file is cut short in track ${tracks.length}.`);
    // Some programs write too great a length.
    at = isWhole && end !== bytes.length && textAt(bytes, end) !== 'MTrk' ? at + 8 : end;
  }
  const independent = view.getUint16(start + 8) === 2;
  const timed = independent ? tracks.flatMap((track) => withSeconds([track], division)) : withSeconds(tracks, division);
  return { tracks: timed, independent, warnings };
}
