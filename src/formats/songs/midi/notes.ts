// The notes that one channel plays: when each key is down, and how long the sustain pedal holds it.
import type { MelodyNote } from '../../../practice/melody.ts';
import type { MidiEvent } from './events.ts';

export interface KeyPress extends MelodyNote {
  /** When it stops sounding, which the pedal may put after `end`. */
  dampedAt: number;
}

const CONTROLLER = { sustain: 64, allSoundOff: 120, reset: 121, allNotesOff: 123 };
/** A repeated note may be struck this long before the last one is released. */
const OVERLAP_SECONDS = 0.08;

interface Key {
  /** Its latest note, until that is damped. */
  note?: KeyPress;
  isDown: boolean;
  /** Releases still to come for earlier strikes, which the latest has already ended. */
  owed: number;
}

/** The releases that another release of their key follows at once, and the keys that are released as often as struck. */
function surveyReleases(events: readonly MidiEvent[]) {
  const followed = new Set<MidiEvent>();
  const previous = new Map<number, MidiEvent>();
  const unreleased = new Map<number, number>();
  for (const event of events) {
    if (event.type !== 'noteOn' && event.type !== 'noteOff') continue;
    const before = previous.get(event.key);
    if (before?.type === 'noteOff' && event.type === 'noteOff') followed.add(before);
    previous.set(event.key, event);
    unreleased.set(event.key, (unreleased.get(event.key) ?? 0) + (event.type === 'noteOn' ? 1 : -1));
  }
  return { followed, isBalanced: (key: number) => unreleased.get(key) === 0 };
}

/** A key that is never let go would hide every lower note after it, so it ends where the next note begins. */
function endStuckNotes(notes: readonly KeyPress[], stuck: ReadonlySet<KeyPress>): void {
  let nextStart = Number.POSITIVE_INFINITY;
  for (let i = notes.length - 1; i >= 0; i--) {
    const note = notes[i];
    if (notes[i + 1]?.start > note.start + OVERLAP_SECONDS) nextStart = notes[i + 1].start;
    if (stuck.has(note) && nextStart < note.end) note.end = note.dampedAt = nextStart;
  }
}

/** `events` are one channel's, in order. A key that is struck again while it is down begins a new note. */
export function keyPresses(events: readonly MidiEvent[], endSeconds: number): KeyPress[] {
  const { followed, isBalanced } = surveyReleases(events);
  const notes: KeyPress[] = [];
  const keys = new Map<number, Key>();
  let isPedalDown = false;

  function damp(key: Key, seconds: number) {
    if (key.note) key.note.dampedAt = seconds;
    key.note = undefined;
  }
  function release(key: Key, seconds: number) {
    if (key.note && key.isDown) key.note.end = seconds;
    key.isDown = false;
    key.owed = 0;
    if (!isPedalDown) damp(key, seconds);
  }
  function control(controller: number, value: number, seconds: number) {
    const isPedal = controller === CONTROLLER.sustain || controller === CONTROLLER.reset;
    // The changes of mode, which follow All Notes Off in number, imply it.
    const releasesAll = controller === CONTROLLER.allSoundOff || controller >= CONTROLLER.allNotesOff;
    if (isPedal) isPedalDown = controller === CONTROLLER.sustain && value >= 64;
    if (!isPedal && !releasesAll) return;
    for (const key of keys.values()) {
      // Tracks that share a channel do not order their events within one tick.
      if (releasesAll && key.note?.start === seconds) continue;
      if (releasesAll || !key.isDown) release(key, seconds);
      if (controller === CONTROLLER.allSoundOff) damp(key, seconds);
    }
  }

  for (const event of events) {
    const { seconds } = event;
    if (event.type === 'controller') control(event.controller, event.value, seconds);
    if (event.type !== 'noteOn' && event.type !== 'noteOff') continue;
    const key = keys.get(event.key) ?? { isDown: false, owed: 0 };
    keys.set(event.key, key);
    if (event.type === 'noteOn') {
      const owed = key.isDown ? key.owed + 1 : 0;
      release(key, seconds);
      damp(key, seconds);
      const note = { start: seconds, end: endSeconds, dampedAt: endSeconds, midi: event.key };
      notes.push(note);
      Object.assign(key, { note, isDown: true, owed });
      continue;
    }
    const isJustStruck = seconds - (key.note?.start ?? 0) < OVERLAP_SECONDS;
    if (key.owed > 0 && (isJustStruck || followed.has(event) || isBalanced(event.key))) key.owed--;
    else release(key, seconds);
  }
  endStuckNotes(notes, new Set([...keys.values()].flatMap(({ note, isDown }) => (note && isDown ? [note] : []))));
  return notes.filter(({ start, dampedAt }) => dampedAt > start);
}
