import { clamp, hzToMidi } from '../../dsp/units.ts';
import { NoteFollower } from '../../tracker/note-follower.ts';
import type { PitchFrame } from '../../tracker/options.ts';

const STATUS = { noteOff: 0x80, noteOn: 0x90, bend: 0xe0 };
const VELOCITY = 90;
/** General MIDI's range of the wheel, to each side. */
const BEND_SEMITONES = 2;
const BEND_CENTRE = 8192;

/** Plays the notes in a series of frames on channel 1. With `bends`, the wheel follows the pitch within each note. */
export function midiNotes(send: (message: number[]) => void, { a4Hz, bends }: { a4Hz: number; bends: boolean }) {
  let key: number | undefined;
  let wheel = BEND_CENTRE;

  function bend(semitones: number) {
    const next = clamp(Math.round(BEND_CENTRE * (1 + semitones / BEND_SEMITONES)), 0, 2 * BEND_CENTRE - 1);
    if (next !== wheel) send([STATUS.bend, next & 0x7f, next >> 7]);
    wheel = next;
  }

  const follower = new NoteFollower({
    a4Hz,
    onNoteStart({ midi }) {
      key = clamp(midi, 0, 127);
      send([STATUS.noteOn, key, VELOCITY]);
    },
    onNoteEnd() {
      if (key !== undefined) send([STATUS.noteOff, key, 0]);
      key = undefined;
    },
  });

  return {
    add(frame: PitchFrame): void {
      follower.add(frame);
      if (bends && key !== undefined && frame.f0 > 0) bend(hzToMidi(frame.f0, a4Hz) - key);
    },
    /** Releases the key and the wheel. */
    finish(): void {
      follower.finish();
      bend(0);
    },
  };
}
