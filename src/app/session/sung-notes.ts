// The notes that were sung, gathered whichever view is open.
import { batch, computed, signal } from '@preact/signals';
import { findNotes, type Note } from '../../contour/notes.ts';
import { hzToMidi } from '../../dsp/units.ts';
import { listenToPhrases } from './phrases.ts';
import type { Session } from './session.ts';
import type { Tuning } from './tuning.ts';

/** About an hour of singing. */
const MAX_NOTES = 10_000;
/** What is sung next may still change this many notes. */
const OPEN_NOTES = 3;
const PAUSE_FRAMES = 15;
/** A squeak is not part of anyone's range. */
const MIN_RANGE_SECONDS = 0.2;

export function createSungNotes(tuning: Tuning, session: Session) {
  const settled = signal<readonly Note[]>([]);
  const open = signal<readonly Note[]>([]);

  /** Held notes only. It lasts from run to run, until it is reset. */
  const rangeHz = signal<{ low: number; high: number } | undefined>(undefined);

  /** Measured in the present tuning, whatever it was when they were sung. `key` is the nearest note. */
  const notes = computed(() =>
    [...settled.value, ...open.value].map((note): Note & { key: number } => {
      const { key, cents } = tuning.readPitch(note.hz);
      return { ...note, midi: hzToMidi(note.hz, tuning.a4Hz.value), key, cents };
    }),
  );

  function clear(): void {
    settled.value = [];
    open.value = [];
  }

  /** When the last run began, if it was not the microphone's. */
  let playedFromSeconds = Number.POSITIVE_INFINITY;

  // The user's own notes stay from run to run. Those of a sound that the page played do not.
  session.onBegin((source) => {
    settled.value = settled.peek().filter(({ end }) => end <= playedFromSeconds);
    playedFromSeconds = source === 'microphone' ? Number.POSITIVE_INFINITY : session.elapsedSeconds;
  });

  function widenRange(notes: readonly Note[]): void {
    for (const { start, end, hz } of notes) {
      const { low, high } = rangeHz.peek() ?? { low: hz, high: hz };
      if (end - start >= MIN_RANGE_SECONDS) rangeHz.value = { low: Math.min(low, hz), high: Math.max(high, hz) };
    }
  }

  function update(notes: Note[], openCount: number): number | undefined {
    const done = notes.splice(0, notes.length - openCount);
    batch(() => {
      if (done.length > 0) settled.value = [...settled.peek(), ...done].slice(-MAX_NOTES);
      open.value = notes;
      // The newest note's pitch is trusted once it has outlasted any scoop.
      widenRange([...done, ...notes.filter(({ start, end }) => end - start > 3 * MIN_RANGE_SECONDS)]);
    });
    return done.at(-1)?.end;
  }

  let watchers = 0;

  /** Finds notes while they are sung, until the returned function is called. Otherwise that waits for a phrase's end. */
  function watch(): () => void {
    watchers++;
    return () => void watchers--;
  }

  listenToPhrases(session, {
    pauseFrames: PAUSE_FRAMES,
    onProgress: (phrase) => (watchers > 0 ? update(findNotes(phrase), OPEN_NOTES) : undefined),
    onEnd: (phrase) => update(findNotes(phrase), 0),
  });

  return { rangeHz, notes, clear, watch };
}

export type SungNotes = ReturnType<typeof createSungNotes>;
