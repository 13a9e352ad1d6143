import { type MidiEvent, writeMidi } from 'midi-file';
import { clamp } from '../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import { type Analysis, notesOf } from './analysis.ts';

/** At MIDI's default tempo a tick is one frame, so the times are right even in a program that ignores tempo events. */
const BEATS_PER_SECOND = 2;
const TICKS_PER_BEAT = FRAMES_PER_SECOND / BEATS_PER_SECOND;
const VELOCITY = 90;

/** A standard MIDI file of one track, with each note at its nearest semitone and its own, unquantised, time. */
export function writeMidiFile(analysis: Analysis): Uint8Array<ArrayBuffer> {
  // The library writes one byte for each character, so it is given the name's UTF-8 bytes as characters.
  const text = Array.from(
    new TextEncoder().encode(analysis.corrections ? `${analysis.name} (corrected)` : analysis.name),
    (byte) => String.fromCharCode(byte),
  ).join('');
  const track: MidiEvent[] = [
    { deltaTime: 0, type: 'trackName', meta: true, text },
    { deltaTime: 0, type: 'setTempo', meta: true, microsecondsPerBeat: 1e6 / BEATS_PER_SECOND },
  ];
  let tick = 0;
  const advanceTo = (seconds: number) => {
    const deltaTime = Math.max(0, Math.round(seconds * FRAMES_PER_SECOND) - tick);
    tick += deltaTime;
    return deltaTime;
  };
  for (const { start, end, midi } of notesOf(analysis)) {
    const key = { channel: 0, noteNumber: clamp(Math.round(midi), 0, 127) };
    track.push({ deltaTime: advanceTo(start), type: 'noteOn', ...key, velocity: VELOCITY });
    track.push({ deltaTime: advanceTo(end), type: 'noteOff', ...key, velocity: 0 });
  }
  track.push({ deltaTime: advanceTo(analysis.durationSeconds), type: 'endOfTrack', meta: true });
  const header = { format: 0, numTracks: 1, ticksPerBeat: TICKS_PER_BEAT } as const;
  return Uint8Array.from(writeMidi({ header, tracks: [track] }));
}
