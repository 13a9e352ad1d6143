// The events of one MIDI track. Libraries give up a whole track for one meta event of an unusual length, which the
// standard allows, so the few kinds that a song needs are read here and all others are stepped over.
import { charactersOf } from '../encodings.ts';

export type TextKind = 'text' | 'lyrics' | 'trackName' | 'instrumentName';

export type MidiEvent = { tick: number; seconds: number } & (
  | { type: 'noteOn' | 'noteOff'; channel: number; key: number }
  | { type: 'controller'; channel: number; controller: number; value: number }
  /** `bend` runs from −1 to 1. */
  | { type: 'pitchBend'; channel: number; bend: number }
  /** `text` has a character for each byte. */
  | { type: TextKind; text: string }
  | { type: 'tempo'; beatSeconds: number }
  | { type: 'port'; port: number }
  | { type: 'end' }
);

export interface ParsedTrack {
  /** Their `seconds` are still to be set. The last is the end. */
  events: MidiEvent[];
  state: 'whole' | 'unfinished' | 'damaged';
  /** How many bytes were read. */
  length: number;
}

const TEXT_KINDS: Record<number, TextKind> = { 1: 'text', 3: 'trackName', 4: 'instrumentName', 5: 'lyrics' };
const META = { status: 0xff, port: 0x21, end: 0x2f, tempo: 0x51 };
const SYSTEM_EXCLUSIVE = [0xf0, 0xf7];
/** System messages belong on a cable, but some recorders save them. */
const SYSTEM_DATA_BYTES: Record<number, number> = { 241: 1, 242: 2, 243: 1 };
const CENTRE_OF_BEND = 0x2000;

function metaEvent(kind: number, data: Uint8Array, tick: number): MidiEvent | undefined {
  const when = { tick, seconds: 0 };
  if (TEXT_KINDS[kind]) return { ...when, type: TEXT_KINDS[kind], text: charactersOf(data) };
  if (kind === META.port && data.length > 0) return { ...when, type: 'port', port: data[0] };
  const microseconds = kind === META.tempo ? 65536 * data[0] + 256 * data[1] + data[2] : 0;
  return microseconds > 0 ? { ...when, type: 'tempo', beatSeconds: microseconds / 1e6 } : undefined;
}

function channelEvent(status: number, first: number, second: number, tick: number): MidiEvent | undefined {
  const [kind, channel, seconds] = [status >> 4, status & 15, 0];
  if (kind === 9 && second > 0) return { tick, seconds, type: 'noteOn', channel, key: first };
  if (kind === 8 || kind === 9) return { tick, seconds, type: 'noteOff', channel, key: first };
  if (kind === 11) return { tick, seconds, type: 'controller', channel, controller: first, value: second };
  if (kind === 14)
    return { tick, seconds, type: 'pitchBend', channel, bend: (128 * second + first) / CENTRE_OF_BEND - 1 };
  return undefined;
}

/** Gives all that comes before any damage. */
export function parseTrack(data: Uint8Array): ParsedTrack {
  const events: MidiEvent[] = [];
  let [at, tick, runningStatus] = [0, 0, 0];
  /** NaN if it has more than the four bytes allowed. */
  function variableNumber(): number {
    for (let length = 0, value = 0; length < 4; length++) {
      const byte = data[at++] ?? 0;
      value = 128 * value + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return Number.NaN;
  }
  const finish = (state: ParsedTrack['state']): ParsedTrack => ({
    events: [...events, { tick, seconds: 0, type: 'end' }],
    state,
    length: at,
  });
  while (at < data.length) {
    const delay = variableNumber();
    if (at >= data.length) break;
    const status = data[at] < 0x80 ? runningStatus : data[at++];
    if (Number.isNaN(delay) || status === 0) return finish('damaged');
    let event: MidiEvent | undefined;
    if (status === META.status || SYSTEM_EXCLUSIVE.includes(status)) {
      const kind = status === META.status ? data[at++] : -1;
      if (kind === META.end) {
        tick += delay;
        return finish('whole');
      }
      const length = variableNumber();
      if (!(at + length <= data.length)) return finish('damaged');
      event = metaEvent(kind, data.subarray(at, at + length), tick + delay);
      at += length;
    } else if (status > 0xf0) at += SYSTEM_DATA_BYTES[status] ?? 0;
    else {
      runningStatus = status;
      const hasOneByte = status >> 4 === 12 || status >> 4 === 13;
      const [first, second] = [data[at++], hasOneByte ? 0 : data[at++]];
      if (at > data.length) break;
      if (first < 0x80) event = channelEvent(status, first, Math.min(0x7f, second), tick + delay);
    }
    tick += delay;
    if (event) events.push(event);
  }
  return finish('unfinished');
}
